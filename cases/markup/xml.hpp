#pragma once

#include <memory>

#include <boost/core/noncopyable.hpp>

#include "oracle/css/variables.hpp"

namespace plumbline {

/// This stands for an element of a document that is being written, or for the document itself. Any text that
/// it is given stays text, with U+FFFD for each character that XML does not allow.
class XmlElement {
 public:
  XmlElement() = default;

  /// An attribute with no value is left out.
  XmlElement append(std::string_view name,
                    const Declarations& attributes = {}) const;  // NOLINT(modernize-use-nodiscard)
  void set(const std::string& attribute, std::string_view value) const;
  void append_text(std::string_view text) const;

 protected:
  explicit XmlElement(void* node) : node_(node) {}

  void* node_ = nullptr;
};

class XmlDocument : public XmlElement, boost::noncopyable {
 public:
  /// HTML needs an end tag for an element that is empty.
  enum class EmptyElements { closed_in_place, with_end_tag };

  XmlDocument();
  ~XmlDocument();

  /// Returns its elements, indented and with no declaration in front.
  [[nodiscard]] std::string text(EmptyElements form) const;
};

}  // namespace plumbline
