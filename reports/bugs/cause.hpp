#pragma once

#include "cases/results/tally.hpp"

/// These put a finding and its fault into words.
namespace plumbline {

/// Returns the title of a known mistake, or an empty text for any other key.
[[nodiscard]] const std::string& title_of_mistake(std::string_view key);
/// Returns what its failures need, as in "skewY() and a negative number". That leaves out what the
/// explanation names.
[[nodiscard]] std::string conditions_in_words(const Finding& finding);
/// Returns what the engine does, as in "skewY() is taken for skewX()", or an empty text if that is not known.
[[nodiscard]] std::string explanation_in_words(const Finding& finding);
/// Returns the CSS in which its twin differs if that means the same, and otherwise an empty text.
[[nodiscard]] std::string workaround_for(const Finding& finding);
/// Returns what is wrong with a failure in a few words, such as "m12 has the wrong sign".
[[nodiscard]] std::string fault_in_words(const Result& result);
/// Returns a sentence that says what the engine does, as far as that is known.
[[nodiscard]] std::string cause_of(const Finding& finding);
/// Returns the part of CSS or of the engine that it is about.
[[nodiscard]] std::string_view topic_of(const Finding& finding);
/// Returns a sentence that says what is known of a flaky result, and an empty text for any other.
[[nodiscard]] std::string flakiness_in_words(const Result& result);

}  // namespace plumbline
