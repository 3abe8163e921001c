#include <fmt/format.h>
#include <libxml/HTMLparser.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <algorithm>
#include <deque>
#include <memory>

#include "cases/documents/markup_element.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

std::string_view view_of(const xmlChar* text) {
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

/// libxml2 knows only the line on which a start tag ends, and Inkscape gives each attribute a line of its
/// own.
struct StartTag {
  long line;
  long last_line;
  std::map<std::string, long, std::less<>> attribute_lines;
};

struct XmlReading {
  const xmlParserCtxt* outermost;
  std::vector<Omission>& omissions;
  /// This is how many more bytes the references to entities may bring in.
  long expansion_left;
  std::deque<StartTag> tags;
  std::optional<DocumentError> first_error;
};

XmlReading& reading_of(void* context) {
  return *static_cast<XmlReading*>(static_cast<xmlParserCtxt*>(context)->_private);
}

/// `tag` runs from the < to the end of the last attribute.
StartTag start_tag_of(std::string_view tag, long last_line) {
  StartTag result{last_line - std::ranges::count(tag, '\n'), last_line};
  constexpr std::string_view space = " \t\r\n";
  for (long line = result.line; result.line < last_line;) {
    const std::size_t quote = tag.find_first_of("\"'");
    const std::size_t end = quote != std::string_view::npos ? tag.find(tag[quote], quote + 1) : quote;
    if (end == std::string_view::npos) break;
    const std::string_view front = tag.substr(0, tag.find_last_not_of(" \t\r\n=", quote - 1) + 1);
    const std::string_view name = front.substr(front.find_last_of(space) + 1);
    result.attribute_lines.emplace(name, line + std::ranges::count(front, '\n'));
    line += std::ranges::count(tag.substr(0, end), '\n');
    tag.remove_prefix(end + 1);
  }
  return result;
}

template <typename... Rest>
void on_start_tag(void* context, Rest... rest) {
  xmlSAX2StartElementNs(context, rest...);
  const auto* parser = static_cast<xmlParserCtxt*>(context);
  XmlReading& reading = reading_of(context);
  if (parser != reading.outermost || parser->inputNr != 1 || parser->node == nullptr) return;
  const std::string_view read(reinterpret_cast<const char*>(parser->input->base),
                              parser->input->cur - parser->input->base);
  const std::string_view tag = read.substr(std::min(read.rfind('<'), read.size()));
  parser->node->_private = &reading.tags.emplace_back(start_tag_of(tag, parser->input->line));
}

/// An external entity is declared as an internal one with no text, so that nothing can load it.
void on_entity(void* context, const xmlChar* name, int type, const xmlChar* /*public_id*/,
               const xmlChar* system_id, xmlChar* content) {
  std::array<xmlChar, 1> nothing{};
  if (system_id != nullptr)
    reading_of(context).omissions.push_back(
        {xmlSAX2GetLineNumber(context),
         fmt::format("the external entity '{:.60}', which is not loaded", view_of(name))});
  const bool is_parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
  xmlSAX2EntityDecl(context, name, is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                    nullptr, nullptr, system_id != nullptr ? nothing.data() : content);
}

/// Takes an entity's text off what is left, with that of each entity that it refers to.
void charge_for(const xmlEntity* entity, xmlDoc* document, long& left, int depth) {
  constexpr int most_levels = 40;
  constexpr long cost_of_reference = 20;
  if (entity == nullptr) return;
  const std::string_view text = view_of(entity->content);
  left = depth > most_levels ? -1 : left - std::ssize(text) - cost_of_reference;
  for (std::size_t start = text.find('&'); start != std::string_view::npos && left >= 0;) {
    const std::size_t end = text.find_first_of("&;", start + 1);
    const std::string name(text.substr(start + 1, end - start - 1));
    charge_for(xmlGetDocEntity(document, reinterpret_cast<const xmlChar*>(name.c_str())), document, left,
               depth + 1);
    start = text.find('&', end);
  }
}

/// The option that lets libxml2 take a large image also lifts its guard on entities, so this is ours.
template <auto Find>
xmlEntity* on_reference(void* context, const xmlChar* name) {
  auto* parser = static_cast<xmlParserCtxt*>(context);
  XmlReading& reading = reading_of(context);
  xmlEntity* entity = Find(context, name);
  charge_for(entity, parser->myDoc, reading.expansion_left, 0);
  if (reading.expansion_left >= 0) return entity;
  if (!reading.first_error)
    reading.first_error.emplace(xmlSAX2GetLineNumber(const_cast<xmlParserCtxt*>(reading.outermost)),
                                "its entities refer to themselves, or expand past the limit");
  xmlStopParser(parser);
  return nullptr;
}

std::string content_of(const xmlNode* node) {
  const std::unique_ptr<xmlChar, void (*)(void*)> content(xmlNodeGetContent(node), xmlFree);
  return std::string(view_of(content.get()));
}

/// `line` serves for an element that comes from an entity. A file that is pasted from a page has no
/// namespace.
MarkupElement element_of(const xmlNode& node, long line, std::size_t depth) {
  const auto* tag = static_cast<const StartTag*>(node._private);
  const bool is_svg = node.ns == nullptr || view_of(node.ns->href) == "http://www.w3.org/2000/svg";
  MarkupElement element{std::string(is_svg ? view_of(node.name) : ""),
                        tag != nullptr
                            ? tag->line
                            : std::max<long>(line, node.doc->type == XML_HTML_DOCUMENT_NODE ? node.line : 0)};
  if (depth > limits::document_depth)
    throw DocumentError(element.line,
                        fmt::format("elements nest past the limit of {} levels", limits::document_depth));
  if (tag != nullptr) element.attribute_lines = tag->attribute_lines;
  for (const xmlAttr* each = node.properties; each != nullptr; each = each->next) {
    const std::string name(view_of(each->name));
    const std::string value = content_of(reinterpret_cast<const xmlNode*>(each));
    if (each->ns == nullptr) element.attributes.emplace_back(name, value);
    // A plain href comes later in the list, and so wins (SVG 2, §16.1.6).
    if (each->ns != nullptr && name == "href" && view_of(each->ns->href) == "http://www.w3.org/1999/xlink")
      element.attributes.emplace(element.attributes.begin(), name, value);
  }
  if (depth == 1 && node.ns != nullptr) element.attributes.emplace_back("xmlns", view_of(node.ns->href));
  if (element.name == "style" || element.name == "script" || element.name == "text") {
    element.text = content_of(&node);
    element.text_line = tag != nullptr ? tag->last_line : element.line;
  }
  for (const xmlNode* child = node.children; child != nullptr && is_svg; child = child->next) {
    if (child->type == XML_ELEMENT_NODE)
      element.children.push_back(element_of(*child, element.line, depth + 1));
  }
  return element;
}

}  // namespace

MarkupElement parse_html_file(std::string_view bytes) {
  const std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document(
      htmlReadMemory(
          bytes.data(), static_cast<int>(bytes.size()), nullptr, nullptr,
          HTML_PARSE_RECOVER | HTML_PARSE_NONET | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING | XML_PARSE_HUGE),
      xmlFreeDoc);
  // What stands after the end of the html element is a tree of its own here.
  MarkupElement page{"html", 1};
  for (const xmlNode* each = document ? document->children : nullptr; each != nullptr; each = each->next) {
    if (each->type == XML_ELEMENT_NODE) page.children.push_back(element_of(*each, 1, 1));
  }
  return page;
}

MarkupElement parse_svg_file(std::string_view bytes, std::vector<Omission>& omissions) {
  [[maybe_unused]] static const bool is_ready = (xmlInitParser(), true);
  const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser(xmlNewParserCtxt(),
                                                                        xmlFreeParserCtxt);
  constexpr long least_expansion = 10 << 20;
  XmlReading reading{parser.get(), omissions, least_expansion + 4 * std::ssize(bytes)};
  parser->_private = &reading;
  parser->sax->startElementNs = on_start_tag;
  parser->sax->entityDecl = on_entity;
  parser->sax->getEntity = on_reference<xmlSAX2GetEntity>;
  parser->sax->getParameterEntity = on_reference<xmlSAX2GetParameterEntity>;
  parser->sax->serror = [](void* context, auto* error) {
    XmlReading& state = reading_of(context);
    if (error->level != XML_ERR_FATAL || state.first_error) return;
    const std::string_view message = error->message != nullptr ? error->message : "";
    state.first_error.emplace(
        xmlSAX2GetLineNumber(const_cast<xmlParserCtxt*>(state.outermost)),
        fmt::format("not well-formed XML: {:.200}", message.substr(0, message.find('\n'))));
  };
  const std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document(
      xmlCtxtReadMemory(parser.get(), bytes.data(), static_cast<int>(bytes.size()), nullptr, nullptr,
                        XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE),
      xmlFreeDoc);
  const xmlNode* root = document ? xmlDocGetRootElement(document.get()) : nullptr;
  if (root == nullptr || reading.expansion_left < 0)
    throw reading.first_error.value_or(DocumentError(1, "not well-formed XML: it has no element"));
  MarkupElement element = element_of(*root, 1, 1);
  if (element.name != "svg")
    throw DocumentError(element.line,
                        fmt::format("the root element is '{:.60}', and not SVG's svg", view_of(root->name)));
  return element;
}

}  // namespace plumbline
