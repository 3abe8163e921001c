#include "harness/compare/drawings.hpp"

#include <fmt/format.h>

#include "cases/documents/document_files.hpp"
#include "harness/compare/outliner.hpp"
#include "harness/compare/pairing.hpp"
#include "harness/compare/sheets.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

using Documents = std::array<std::optional<SvgDocument>, 2>;

/// No length that anyone writes is a round share of this.
constexpr SvgScale sample_space{{1237, 569}};

/// A size that is missing is all of the space that the file is shown in.
std::array<double, 2> size_in_sample_space(const MarkupElement& svg) {
  return {sample_space.length(svg, "width", "100%"), sample_space.length(svg, "height", "100%")};
}

/// The outlines show one size of the canvas. These decide what happens at any other.
void compare_roots(const Documents& documents, int digits, Differences& differences) {
  std::array<Difference::Side, 2> sides;
  std::array<std::optional<double>, 2> proportions;
  std::array<std::string, 2> alignments;
  for (const std::size_t side : {0, 1}) {
    const MarkupElement& root = documents[side]->root;
    sides[side].line = root.line;
    for (const std::string_view name : {"width", "height", "viewBox", "preserveAspectRatio"}) {
      if (root.find(name) != nullptr)
        sides[side].value += fmt::format("{}=\"{}\" ", name, root.attribute(name));
    }
    if (const auto box = view_box_of(root)) {
      proportions[side] = std::atan2((*box)[3].to_double(), (*box)[2].to_double());
      alignments[side] = preserve_aspect_ratio_of(root);
    }
  }
  const auto add = [&](std::string cause) {
    differences.all.push_back({"the root", std::move(cause), sides[0], sides[1]});
  };
  const double unit = std::pow(10.0, -digits);
  const std::array sizes{size_in_sample_space(documents[0]->root), size_in_sample_space(documents[1]->root)};
  if (documents[0]->root.attribute("xmlns") != documents[1]->root.attribute("xmlns")) {
    add("only one has the namespace of SVG, without which a file is not drawn");
  } else if (proportions[0].has_value() != proportions[1].has_value()) {
    add(fmt::format("it {} has a viewBox, which scales the drawing to the size that it is shown at",
                    proportions[0] ? "no longer" : "now"));
  } else if (std::abs(proportions[0].value_or(0) - proportions[1].value_or(0)) > unit ||
             alignments[0] != alignments[1]) {
    add("its viewBox has other proportions or another alignment");
  } else if (std::hypot(sizes[0][0] - sizes[1][0], sizes[0][1] - sizes[1][1]) >
             unit * std::hypot(sizes[0][0], sizes[0][1])) {
    add("it has another size");
  }
}

/// The drawing shows the rules that always hold, and each element's facts say which of the others match it.
void compare_changing_rules(const Documents& documents, int digits, Differences& differences) {
  std::array digests{Digest(documents[0]->sheet), Digest(documents[1]->sheet)};
  for (Digest& digest : digests)
    std::erase_if(digest.assignments, [](const Assignment& each) {
      return !is_changing(*each.reach->selector, *each.reach->rule);
    });
  compare_sheets({digests.data(), &digests[1]}, std::max(digits, digits_of_minified_css), differences);
}

/// The parser keeps no processing instruction.
void add_linked_sheets(std::string_view file, std::vector<Fact>& facts) {
  for (std::size_t start = 0; (start = file.find("<?xml-stylesheet", start)) != std::string_view::npos;
       ++start)
    facts.push_back({"a linked style sheet", std::string(file.substr(start, file.find("?>", start) - start)),
                     1 + std::ranges::count(file.substr(0, start), '\n'), 0});
}

void compare_other_facts(const std::array<Outlines, 2>& outlines, Differences& differences) {
  std::map<std::string, std::array<std::vector<const Fact*>, 2>> kinds;
  for (const std::size_t side : {0, 1}) {
    for (const Fact& each : outlines[side].facts) kinds[each.what][side].push_back(&each);
  }
  for (const auto& [what, sides] : kinds) {
    const auto [before, after] = std::ranges::mismatch(sides[0], sides[1], [](const Fact* a, const Fact* b) {
      return have_like_numbers(a->text, b->text, *a->tolerance);
    });
    const auto side_at = [](auto place, const auto& all) {
      return place != all.end() ? Difference::Side{(*place)->line, (*place)->text} : Difference::Side{};
    };
    if (before != sides[0].end() || after != sides[1].end())
      differences.all.push_back({what,
                                 "the two files differ in it",
                                 side_at(before, sides[0]),
                                 side_at(after, sides[1]),
                                 {},
                                 true});
  }
}

}  // namespace

void compare_drawings(const std::array<std::string, 2>& files, int digits, Differences& differences) {
  Documents documents;
  std::array<Outlines, 2> outlines;
  const auto on_each_side = [](const std::function<void(std::size_t)>& work) {
    for (const std::size_t side : {0, 1}) {
      try {
        work(side);
      } catch (const QueryError& error) {
        throw SideError{side, fault_of(error)};
      }
    }
  };
  on_each_side([&](std::size_t side) { documents[side].emplace(files[side]); });
  on_each_side([&](std::size_t side) {
    // The roots are compared on their own, so one canvas serves both.
    std::vector<Omission> omissions = documents[side]->omissions;
    SvgDrawer drawer(*documents[side], omissions);
    outlines[side] = outlines_of(drawer, natural_size(documents[0]->root, sample_space.viewport), digits);
    add_linked_sheets(files[side], outlines[side].facts);
    for (const Outline& each : outlines[side].all) {
      if (each.element->name == "foreignObject")
        omissions.push_back({each.line, "the content of the foreignObject"});
    }
    for (const Omission& each : omissions) {
      if (each.has_stand_in || each.draws_nothing || files[0] == files[1]) continue;
      Difference& unknown =
          differences.all.emplace_back(Difference{"left out", each.cause, {}, {}, {}, true});
      (side == 0 ? unknown.before : unknown.after).line = each.line;
    }
  });
  compare_roots(documents, digits, differences);
  compare_outlines(outlines[0].all, outlines[1].all, digits, differences);
  compare_other_facts(outlines, differences);
  compare_changing_rules(documents, digits, differences);
}

}  // namespace plumbline
