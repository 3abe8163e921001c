#include <algorithm>
#include <cmath>

#include "oracle/css/calc.hpp"

namespace plumbline {
namespace {

using Op = Calc::Op;

std::optional<Dimension> simple_dimension(const CalcType& type) {
  for (int index = 0; index <= static_cast<int>(Dimension::number); ++index) {
    if (type == type_of(static_cast<Dimension>(index))) return static_cast<Dimension>(index);
  }
  return std::nullopt;
}

bool is_number(const Calc& calc) { return calc.is_leaf() && calc.unit->dimension == Dimension::number; }

/// Applies `op` to the bare values of leaves, and keeps the unit of the first.
Calc combined(Op op, Calc first, const Calc* second = nullptr) {
  std::vector<Calc> operands{{.value = first.value}};
  if (second != nullptr) operands.push_back({.value = second->value});
  first.value = evaluate(Calc::node(op, std::move(operands), {}), {}, 0);
  return first;
}

void flatten(Calc& calc) {
  std::vector<Calc> flat;
  for (Calc& argument : calc.arguments) {
    if (argument.op == calc.op) {
      std::move(argument.arguments.begin(), argument.arguments.end(), std::back_inserter(flat));
    } else {
      flat.push_back(std::move(argument));
    }
  }
  calc.arguments = std::move(flat);
}

/// Folds each leaf that `eligible` accepts into the first one of its unit.
template <typename Eligible>
void merge_leaves(Calc& calc, Eligible eligible) {
  std::vector<Calc> merged;
  std::vector<std::size_t> leaves;
  for (Calc& argument : calc.arguments) {
    if (argument.is_leaf() && eligible(argument)) {
      const auto twin = std::find_if(leaves.begin(), leaves.end(),
                                     [&](std::size_t at) { return merged[at].unit == argument.unit; });
      if (twin != leaves.end()) {
        merged[*twin] = combined(calc.op, merged[*twin], &argument);
        continue;
      }
      leaves.push_back(merged.size());
    }
    merged.push_back(std::move(argument));
  }
  calc.arguments = std::move(merged);
}

/// Rule serialize.calc: CSS Values 4, §10.13.
/// https://drafts.csswg.org/css-values-4/#calc-serialize
/// The number comes first, then the percentage, then the dimensions by unit, and then the rest as they stand.
void sort_arguments(Calc& calc) {
  std::stable_sort(calc.arguments.begin(), calc.arguments.end(), [](const Calc& a, const Calc& b) {
    return a.is_leaf() && (!b.is_leaf() || a.unit->name < b.unit->name);
  });
}

Calc unwrapped(Calc calc) {
  return calc.arguments.size() == 1 ? std::move(calc.arguments.front()) : std::move(calc);
}

Calc simplify_product(Calc product) {
  flatten(product);
  merge_leaves(product, is_number);
  sort_arguments(product);
  if (product.arguments.size() == 2 && is_number(product.arguments.front())) {
    const Calc& factor = product.arguments.front();
    Calc& other = product.arguments.back();
    if (other.is_leaf()) return combined(Op::product, other, &factor);
    const auto is_leaf = [](const Calc& term) { return term.is_leaf(); };
    if (other.op == Op::sum && std::all_of(other.arguments.begin(), other.arguments.end(), is_leaf)) {
      for (Calc& term : other.arguments) term = combined(Op::product, term, &factor);
      return other;
    }
  }
  return unwrapped(std::move(product));
}

Calc negated(Calc calc) {
  if (calc.is_leaf()) return combined(Op::negate, calc);
  if (calc.op == Op::negate) return calc.arguments.front();
  if (calc.op != Op::sum) return Calc::node(Op::negate, {calc}, calc.type);
  for (Calc& term : calc.arguments) term = negated(term);
  return calc;
}

/// CSS Values 4, §10.10.1.
/// https://drafts.csswg.org/css-values-4/#calc-simplification
Calc simplify_node(const Calc& calc, const Environment* environment) {
  if (calc.op == Op::keyword) return calc;
  const auto dimension = simple_dimension(calc.type);
  if (dimension && !has_length_percentage(calc) && (environment != nullptr || !has_relative_unit(calc))) {
    Calc leaf = Calc::leaf(0, *dimension);
    leaf.value = evaluate(calc, environment != nullptr ? *environment : Environment{}, 0);
    return leaf;
  }
  if (calc.is_leaf()) return calc;

  Calc result = Calc::node(calc.op, {}, calc.type);
  for (const Calc& argument : calc.arguments)
    result.arguments.push_back(simplify_node(argument, environment));
  switch (calc.op) {
    case Op::negate: return negated(result.arguments.front());
    case Op::product: return simplify_product(std::move(result));
    case Op::sum:
      flatten(result);
      merge_leaves(result, [](const Calc&) { return true; });
      sort_arguments(result);
      return unwrapped(std::move(result));
    case Op::min:
    case Op::max:
      // What a percentage refers to could be negative, so two of them cannot be compared yet.
      merge_leaves(result, [](const Calc& leaf) { return !leaf.is_length_percentage(); });
      return unwrapped(std::move(result));
    default: return result;
  }
}

void write_leaf(Text& text, const Calc& leaf) {
  if (leaf.value.is_finite()) {
    text << leaf.value.finite << leaf.unit->name;
    return;
  }
  text << (std::isnan(leaf.value.beyond) ? "NaN" : leaf.value.beyond > 0 ? "infinity" : "-infinity");
  if (!is_number(leaf)) text << " * " << Real(1) << leaf.unit->name;
}

void write_bare(Text& text, const Calc& calc);

bool is_operator(const Calc& calc) { return calc.op >= Op::sum && calc.op <= Op::invert; }

void write_operand(Text& text, const Calc& calc) {
  if (is_operator(calc)) text << "(";
  write_bare(text, calc);
  if (is_operator(calc)) text << ")";
}

void write_chain(Text& text, const Calc& chain) {
  write_operand(text, chain.arguments.front());
  for (const Calc& next : std::span(chain.arguments).subspan(1)) {
    if (chain.op == Op::product) {
      write_operand(text << (next.op == Op::invert ? " / " : " * "),
                    next.op == Op::invert ? next.arguments[0] : next);
    } else if (next.op == Op::negate || (next.is_leaf() && sign(next.value.finite) < 0)) {
      write_operand(text << " - ", negated(next));
    } else {
      write_operand(text << " + ", next);
    }
  }
}

void write_bare(Text& text, const Calc& calc) {
  switch (calc.op) {
    case Op::leaf: write_leaf(text, calc); return;
    case Op::keyword: text << calc.keyword; return;
    case Op::sum:
    case Op::product: write_chain(text, calc); return;
    case Op::negate: write_operand(text << Real(-1) << " * ", calc.arguments.front()); return;
    case Op::invert: write_operand(text << Real(1) << " / ", calc.arguments.front()); return;
    default: break;
  }
  const auto known = math_functions();
  text << std::find_if(known.begin(), known.end(), [&](const auto& each) {
            return each.op == calc.op;
          })->name;
  std::string_view separator = "(";
  for (const Calc& argument : calc.arguments) {
    write_bare(text << separator, argument);
    separator = ", ";
  }
  text << ")";
}

}  // namespace

Calc simplify(const Calc& calc, const Environment* environment) {
  // A specified value keeps its unit unless it stands in a math function.
  if (environment == nullptr && !calc.wrapped) return calc;
  Calc result = simplify_node(calc, environment);
  result.wrapped = environment == nullptr;
  return result;
}

/// Rule serialize.calc: CSS Values 4, §10.13.
/// https://drafts.csswg.org/css-values-4/#calc-serialize
Text& operator<<(Text& text, const Calc& calc) {
  const bool needs_calc = is_operator(calc) || (calc.is_leaf() && (calc.wrapped || !calc.value.is_finite()));
  if (needs_calc) text << "calc(";
  write_bare(text, calc);
  return needs_calc ? text << ")" : text;
}

}  // namespace plumbline
