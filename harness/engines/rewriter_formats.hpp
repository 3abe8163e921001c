#pragma once

#include "harness/compare/meaning.hpp"

namespace plumbline {

/// This is how cases go into one document for a rewriter, and come out of its rewritten form.
class RewriterFormat {
 public:
  virtual ~RewriterFormat() = default;

  [[nodiscard]] virtual bool takes(const Query& query) const = 0;
  [[nodiscard]] virtual std::string write(std::span<const Query> queries) const = 0;
  /// Returns one reply for each query. Throws QueryError if the output is no such document at all.
  [[nodiscard]] virtual std::vector<Reply> read(const std::string& output,
                                                std::span<const Query> queries) const = 0;
};

[[nodiscard]] std::unique_ptr<RewriterFormat> make_css_format(const Settings& settings, int printed_digits);
[[nodiscard]] std::unique_ptr<RewriterFormat> make_svg_format(const Settings& settings, int printed_digits);

}  // namespace plumbline
