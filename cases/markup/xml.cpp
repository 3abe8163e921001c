#include "cases/markup/xml.hpp"

#include <libxml/parser.h>
#include <libxml/xmlsave.h>

#include "cases/markup/templates.hpp"

namespace plumbline {
namespace {

const xmlChar* as_xml(const std::string& text) { return reinterpret_cast<const xmlChar*>(text.c_str()); }

xmlDoc* new_document() {
  [[maybe_unused]] static const bool is_ready = (xmlInitParser(), true);
  return xmlNewDoc(nullptr);
}

}  // namespace

XmlElement XmlElement::append(std::string_view name, const Declarations& attributes) const {
  auto* parent = static_cast<xmlNode*>(node_);
  const XmlElement child(
      xmlAddChild(parent, xmlNewDocNode(parent->doc, nullptr, as_xml(std::string(name)), nullptr)));
  for (const auto& [key, value] : attributes) {
    if (!value.empty()) child.set(key, value);
  }
  return child;
}

void XmlElement::set(const std::string& attribute, std::string_view value) const {
  xmlNewProp(static_cast<xmlNode*>(node_), as_xml(attribute), as_xml(markup_safe(value)));
}

void XmlElement::append_text(std::string_view text) const {
  xmlNodeAddContent(static_cast<xmlNode*>(node_), as_xml(markup_safe(text)));
}

XmlDocument::XmlDocument() : XmlElement(new_document()) {}

XmlDocument::~XmlDocument() { xmlFreeDoc(static_cast<xmlDoc*>(node_)); }

std::string XmlDocument::text(EmptyElements form) const {
  std::string text;
  const auto take = [](void* target, const char* bytes, int length) {
    static_cast<std::string*>(target)->append(bytes, length);
    return length;
  };
  xmlSaveCtxt* saving = xmlSaveToIO(take, nullptr, &text, "UTF-8",
                                    XML_SAVE_FORMAT | XML_SAVE_NO_DECL | XML_SAVE_AS_XML |
                                        (form == EmptyElements::with_end_tag ? XML_SAVE_NO_EMPTY : 0));
  xmlSaveDoc(saving, static_cast<xmlDoc*>(node_));
  xmlSaveClose(saving);
  return text;
}

}  // namespace plumbline
