#include "cases/generators/generators.hpp"

#include "cases/features/features.hpp"
#include "cases/generators/chooser.hpp"
#include "oracle/css/tokens.hpp"

namespace plumbline {
namespace {

/// The grammar of a `transform` attribute, under a name that no property has.
constexpr std::string_view list_attribute = "@transform";

/// The places in a query that a mutation can change or copy from.
struct Parts {
  struct Value {
    std::string* text;
    std::string property;
  };

  std::vector<Value> values;
  std::vector<Declarations*> styles;
  std::vector<SceneNode*> boxes;
  std::vector<SvgNode*> shapes;
  /// The query's own copy of its scene.
  std::shared_ptr<Scene> scene;

  explicit Parts(Query& query) {
    const std::string_view property =
        query.op == Op::svg_transform ? list_attribute : name_of(query.property);
    if (!query.value.empty()) values.push_back({&query.value, std::string(property)});
    add(query.animation, query.property);
    if (query.op == Op::element || !query.style.empty()) add(query.style);
    if (query.shape) add(*query.shape);
    if (!query.scene) return;
    query.scene = scene = std::make_shared<Scene>(*query.scene);
    add(scene->root);
  }

 private:
  void add(Declarations& style) {
    styles.push_back(&style);
    for (auto& [name, value] : style) values.push_back({&value, name});
  }

  void add(Animation& animation, Property property) {
    std::vector<std::optional<std::string>*> texts{&animation.from.value, &animation.to.value,
                                                   &animation.underlying};
    for (Keyframe& keyframe : animation.keyframes) texts.push_back(&keyframe.value);
    for (std::optional<std::string>* text : texts) {
      if (*text) values.push_back({&**text, std::string(name_of(property))});
    }
  }

  void add(SvgShape& shape) {
    for (auto& [name, value] : shape.attributes) values.push_back({&value, "@" + name});
  }

  void add(SvgNode& node) {
    shapes.push_back(&node);
    add(node.shape);
    add(node.style);
    for (SvgNode& child : node.children) add(child);
  }

  void add(SceneNode& node) {
    boxes.push_back(&node);
    add(node.style);
    for (PropertyAnimation& each : node.animations) add(each.animation, each.property);
    for (SvgNode& shape : node.shapes) add(shape);
    for (SceneNode& child : node.children) add(child);
  }
};

std::vector<std::string_view> components_of(std::string_view text) {
  std::vector<std::string_view> components;
  for (Tokens tokens(text); !tokens.at_end();) {
    if (!tokens.skip(Token::Kind::comma) && !tokens.skip(Token::Kind::close))
      components.push_back(tokens.take_component());
  }
  return components;
}

/// A number or a math function in a value. One can take the place of another of the same type.
struct Argument {
  enum class Type { number, length, angle };

  std::string* value;
  std::string_view text;
  Type type;

  void replace_by(const std::string& other) const {
    value->replace(text.data() - value->data(), text.size(), other);
  }
};

/// `owner` is the function or the property that the components belong to.
void add_arguments(std::vector<Argument>& all, std::string& value, std::string_view owner,
                   std::string_view text) {
  using enum Argument::Type;
  const std::vector<std::string_view> components = components_of(text);
  for (const std::string_view& component : components) {
    const Token first = Tokens(component).take();
    const TransformFunction* function =
        first.kind == Token::Kind::function ? transform_function_named(first.text) : nullptr;
    const bool is_angle =
        owner.starts_with("skew") || (owner.starts_with("rotate") && &component == &components.back());
    const bool is_length =
        owner.starts_with("translate") || owner.starts_with("perspective") || owner.ends_with("origin");
    if (function != nullptr) {
      add_arguments(all, value, function->name, component.substr(first.source.size()));
    } else if (first.kind != Token::Kind::ident) {
      all.push_back({&value, component, is_angle ? angle : is_length ? length : number});
    }
  }
}

std::vector<Argument> arguments_in(const Parts& parts) {
  std::vector<Argument> all;
  for (const auto& [text, property] : parts.values) {
    if (property_named(property)) add_arguments(all, *text, property, *text);
  }
  return all;
}

/// Each function makes one kind of change, or none where the query has no place for it.
class Mutation {
 public:
  Mutation(Query& query, const Query& donor, const Parts& gifts, Chooser& chooser)
      : query_(query), donor_(donor), own_(query), gifts_(gifts), chooser_(chooser) {}

  void apply() {
    const int kind = chooser_.between(0, query_.scene ? 19 : 11);
    if (kind < 4) return splice_value();
    if (kind < 7) return transplant_argument();
    if (kind < 8) return make_argument_special();
    if (kind < 9) return edit_feature();
    if (kind < 12 && !query_.scene) return take_setting();
    if (kind < 15) return copy_declaration();
    if (kind < 17) return graft();
    if (!own_.shapes.empty()) return copy_declaration();
    add_free_form_change(chooser_, *own_.scene);
  }

 private:
  /// Null if there is none.
  template <typename Item>
  const Item* any_of(const std::vector<Item>& items) {
    return items.empty() ? nullptr : &items[chooser_.between(0, static_cast<int>(items.size()) - 1)];
  }

  void splice_value() {
    const Parts::Value* own = any_of(own_.values);
    if (own == nullptr) return;
    std::vector<std::string> gifts;
    for (const auto& [text, property] : gifts_.values) {
      if (property == own->property) gifts.push_back(*text);
    }
    if (gifts.empty() && property_named(own->property))
      gifts.push_back(chooser_.value(query_.scene ? "seen" : "free", own->property));
    const std::string* gift = any_of(gifts);
    if (gift == nullptr) return;
    const std::vector<std::string_view> functions = components_of(*gift);
    const std::vector<std::string_view> places = components_of(*own->text);
    const bool are_lists = (own->property == "transform" || own->property == list_attribute) &&
                           gift->ends_with(')') && own->text->ends_with(')');
    if (!are_lists || places.empty() || functions.empty() || chooser_.chance(20)) {
      *own->text = *gift;
      return;
    }
    constexpr std::size_t longest_list = 5;
    const std::string_view place = *any_of(places);
    const bool replaces = places.size() >= longest_list || chooser_.chance(35);
    const std::string function(*any_of(functions));
    own->text->replace(place.data() - own->text->data(), replaces ? place.size() : 0,
                       replaces ? function : function + " ");
  }

  void transplant_argument() {
    const std::vector<Argument> gifts = arguments_in(gifts_);
    // A gift with a rare unit or a math function is the one worth moving, and such a one tends to be long.
    const Argument* gift = any_of(gifts);
    if (gift == nullptr) return;
    if (const Argument* other = any_of(gifts); other->text.size() > gift->text.size()) gift = other;
    std::vector<Argument> places = arguments_in(own_);
    std::erase_if(places, [&](const Argument& each) { return each.type != gift->type; });
    if (const Argument* place = any_of(places)) place->replace_by(std::string(gift->text));
  }

  void make_argument_special() {
    constexpr std::array patterns{"<?0|1|-1|0.001|2>", "<?0|1|-1|0.5|100|-100>px",
                                  "<?|-><?0|0.01|45|90|179.9|180|270|360|720>deg"};
    const std::vector<Argument> places = arguments_in(own_);
    if (const Argument* place = any_of(places))
      place->replace_by(chooser_.text(patterns[static_cast<std::size_t>(place->type)]));
  }

  void edit_feature() {
    const auto count = static_cast<int>(occurrences_in(query_).size());
    if (count > 0)
      query_ = without_occurrences(query_, {static_cast<std::size_t>(chooser_.between(0, count - 1))});
  }

  void copy_declaration() {
    if (own_.styles.empty() || gifts_.styles.empty()) return;
    const auto* gift = any_of(**any_of(gifts_.styles));
    if (gift == nullptr) return;
    Declarations& style = **any_of(own_.styles);
    std::erase_if(style, [&](const auto& each) { return each.first == gift->first; });
    style.push_back(*gift);
  }

  /// The query keeps its values, and is asked or laid out more as the donor is.
  void take_setting() {
    if (chooser_.chance(25)) {
      std::tie(query_.box, query_.font_size) = std::tie(donor_.box, donor_.font_size);
    } else if (const Call* call = any_of(donor_.calls); call != nullptr && !query_.calls.empty()) {
      query_.calls.insert(query_.calls.begin(), *call);
    } else if (query_.op == Op::interpolate && query_.property == donor_.property &&
               !involves_svg(query_.via) && !involves_svg(donor_.via)) {
      Query other = donor_;
      for (const Parts::Value& place : Parts(other).values) {
        const Parts::Value* kept = any_of(own_.values);
        if (kept != nullptr && kept->property == place.property && chooser_.chance(70))
          *place.text = *kept->text;
      }
      query_ = std::move(other);
    } else {
      copy_declaration();
    }
  }

  void graft() {
    if (!own_.shapes.empty() && !gifts_.shapes.empty()) {
      const SvgNode& gift = **any_of(gifts_.shapes);
      SvgNode& place = **any_of(own_.shapes);
      place.children.empty() ? static_cast<void>(place = gift) : place.children.push_back(gift);
    } else if (SceneNode& parent = **any_of(own_.boxes); parent.shapes.empty()) {
      parent.children.push_back(**any_of(gifts_.boxes));
    }
  }

  Query& query_;
  const Query& donor_;
  const Parts own_;
  const Parts& gifts_;
  Chooser& chooser_;
};

}  // namespace

Query mutated(Query query, Query donor, Random& random) {
  Chooser chooser(random);
  const Parts gifts(donor);
  for (int count = chooser.between(1, 3); count > 0; --count) Mutation(query, donor, gifts, chooser).apply();
  return query;
}

}  // namespace plumbline
