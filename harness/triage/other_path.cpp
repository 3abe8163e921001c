#include "harness/triage/other_path.hpp"

#include "harness/judge/judge.hpp"

namespace plumbline {

void OtherPath::note_paths(Result& result) {
  const Symptom symptom = result.symptom;
  if (!options_.traits().is_launched || (symptom != Symptom::picture && !is_rasterisation(symptom))) return;
  const Case subject = Case::of(result.query, nullptr);
  Reply reply;
  std::call_once(start_, [&] {
    EngineOptions other = options_;
    other.conditions.uses_gpu = !other.conditions.uses_gpu;
    try {
      engines_.emplace(other, standard_.settings, 1);
    } catch (const EngineUnavailable&) {
      // The machine may have nothing to stand in for a GPU, and the finding holds all the same.
    }
  });
  try {
    if (engines_) reply = engines_->ask(pointers_to({&subject, 1}), EnginePool::Purpose::experiment).front();
  } catch (const EngineUnavailable&) {
    // The same goes for a browser that does not come back after a crash.
  }
  if (!reply.image) return;
  const Judgement other = judge(subject, reply, standard_, false);
  if (other.verdict != Verdict::fail && !other.is_accepted()) return;
  // A line of stray pixels is not the fault of a misplaced box, nor the other way round.
  const bool is_on_both =
      !other.is_accepted() && is_rasterisation(other.symptom) == is_rasterisation(symptom);
  result.paths =
      is_on_both ? Names{"software", "gpu"} : Names{std::string(options_.conditions.compositing())};
}

}  // namespace plumbline
