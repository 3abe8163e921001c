#include "harness/cross/examination.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <sstream>

#include "cases/features/features.hpp"
#include "cases/io/queries.hpp"
#include "harness/judge/diagnosis.hpp"
#include "harness/run/progress.hpp"
#include "harness/selfcheck/ray_caster.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/triage/search.hpp"

namespace plumbline {
namespace {

/// What one witness said of a case.
struct Testimony {
  Reply reply;
  Judgement judgement;
};
/// One from each witness, for as long as each failed.
using Testimonies = std::vector<Testimony>;

/// Whether two wrong answers are much nearer to each other than to the right one.
bool are_alike(const Case& subject, const Testimony& a, const Testimony& b, const Standard& standard) {
  if (a.judgement.reason == b.judgement.reason) return true;
  if (a.reply.image && b.reply.image) {
    const auto differences = [](const Image& first, const Image& second) {
      constexpr int plain_difference = 40;
      long count = 0;
      for (std::size_t index = 0; index < first.values.size(); ++index)
        count += std::ranges::equal(first.values[index], second.values[index],
                                    [](int p, int q) { return std::abs(p - q) < plain_difference; })
                     ? 0
                     : 1;
      return count;
    };
    const Image expected =
        rasterize(draw(subject.query, standard.settings, standard.settings.readings).picture);
    return 2 * differences(*a.reply.image, *b.reply.image) < differences(*a.reply.image, expected);
  }
  const std::vector<Mismatch>& first = a.judgement.exhibits.mismatches;
  return !first.empty() &&
         std::ranges::equal(first, b.judgement.exhibits.mismatches, [](const Mismatch& p, const Mismatch& q) {
           return p.field == q.field && std::abs(p.actual - q.actual) < 0.1 * std::abs(p.actual - p.expected);
         });
}

/// Returns the words that a record in settled.txt can ask of a failure: its features, and the rules it runs.
std::set<std::string> traits_of(const Case& subject, const Judgement& failure) {
  std::set<std::string> traits;
  for (const Feature& feature : features_of(subject.query)) traits.insert(feature.str());
  for (const std::string_view rule : failure.reachable_rules) traits.insert("rule:" + std::string(rule));
  return traits;
}

/// Returns the name of the first record in settled.txt that asks only for these traits; empty if none does.
std::string record_for(const std::set<std::string>& traits) {
  std::istringstream records{std::string(harness_file("cross/settled.txt"))};
  for (std::string line; std::getline(records, line);) {
    if (line.empty() || line.front() == '#' || line.front() == ' ') continue;
    std::istringstream words(line);
    std::string name;
    words >> name;
    bool fits = true;
    for (std::string trait; words >> trait;) fits = fits && traits.contains(trait);
    if (fits) return name;
  }
  return {};
}

/// Shrinks a case for as long as `shows_fault` says so of the candidates.
Case simplest_case(const Case& original,
                   const std::function<std::vector<bool>(std::span<const Case>)>& shows_fault) {
  Search search(original.query, 1, [&](std::span<const Query> queries) {
    const Candidates candidates = Candidates::of(queries, {});
    const std::vector<bool> fails = shows_fault(candidates.cases);
    std::vector<std::optional<double>> shown(queries.size());
    for (std::size_t index = 0; index < fails.size(); ++index) {
      if (fails[index]) shown[candidates.places[index]] = 1;
    }
    return shown;
  });
  search.reduce();
  search.polish();
  return Case::of(to_json(search.query(), original.id), original.rule);
}

class Examiner {
 public:
  Examiner(std::span<const Witness> witnesses, const Standard& standard,
           const std::function<void(const Json&)>& report)
      : witnesses_(witnesses), standard_(standard), report_(report) {}

  void examine(std::span<const Case> cases) {
    found.cases += std::ssize(cases);
    const std::vector<Testimonies> heard = hear(cases, false);
    for (std::size_t index = 0; index < cases.size(); ++index) {
      const Case& subject = cases[index];
      found.skipped += heard[index].front().judgement.verdict == Verdict::skip ? 1 : 0;
      const Judgement cast = verdict_of_ray_caster(subject);
      found.cast += cast.verdict != Verdict::skip ? 1 : 0;
      if (is_bad(cast.verdict)) report_miscast(subject);
      if (do_all_fail(heard[index])) settle(subject);
    }
  }

  CrossExamination found;

 private:
  /// A witness is asked only about the cases that those before it have failed.
  [[nodiscard]] std::vector<Testimonies> hear(std::span<const Case> cases, bool explain) const {
    std::vector<Testimonies> heard(cases.size());
    std::vector<const Case*> suspects = pointers_to(cases);
    for (const Witness& witness : witnesses_) {
      std::vector<Reply> replies = witness.engines->ask(suspects, EnginePool::Purpose::repetition);
      std::vector<const Case*> failed;
      for (std::size_t index = 0; index < suspects.size(); ++index) {
        throw_if_interrupted();
        Judgement judgement = judge(*suspects[index], replies[index], standard_, explain);
        if (judgement.verdict == Verdict::fail) failed.push_back(suspects[index]);
        heard[suspects[index] - cases.data()].push_back({std::move(replies[index]), std::move(judgement)});
      }
      suspects = std::move(failed);
    }
    return heard;
  }

  [[nodiscard]] bool do_all_fail(const Testimonies& heard) const {
    return heard.size() == witnesses_.size() && heard.back().judgement.verdict == Verdict::fail;
  }

  [[nodiscard]] Judgement verdict_of_ray_caster(const Case& subject) const {
    const Reply reply = subject.query.scene ? cast_rays(subject.query, standard_.settings) : Reply{};
    return reply.is_empty() ? Judgement{Verdict::skip} : judge(subject, reply, standard_, false);
  }

  void report_miscast(const Case& subject) {
    ++found.miscast;
    const Case shrunk = simplest_case(subject, [&](std::span<const Case> candidates) {
      std::vector<bool> fails;
      for (const Case& each : candidates)
        fails.push_back(verdict_of_ray_caster(each).verdict == Verdict::fail);
      return fails;
    });
    report_(Json::object(
        {{"id", subject.id}, {"rayCaster", verdict_of_ray_caster(shrunk).reason}, {"query", shrunk.json}}));
  }

  /// Returns the known mistake that explains each witness, or an empty name.
  [[nodiscard]] std::vector<std::string> mistakes_in(const Case& subject, const Testimonies& heard) const {
    std::vector<std::string> names;
    for (const auto& [reply, judgement] : heard) {
      const std::vector<std::string> fits = diagnose(subject, reply, standard_, judgement);
      names.push_back(fits.empty() ? "" : fits.front());
    }
    return names;
  }

  [[nodiscard]] bool do_all_agree(const Case& subject, const Testimonies& heard) const {
    return std::ranges::all_of(
        heard, [&](const Testimony& each) { return are_alike(subject, heard.front(), each, standard_); });
  }

  /// A candidate may make a browser hang, which takes long to narrow down, so shrinking has a deadline.
  [[nodiscard]] Case shrink(const Case& subject, bool must_agree) const {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    return simplest_case(subject, [&](std::span<const Case> candidates) {
      std::vector<bool> fails;
      if (std::chrono::steady_clock::now() > deadline) return std::vector<bool>(candidates.size());
      for (const Testimonies& each : hear(candidates, !subject.query.scene))
        fails.push_back(do_all_fail(each) && (!must_agree || do_all_agree(candidates[fails.size()], each)));
      return fails;
    });
  }

  void settle(const Case& subject) {
    // A scene may have suffered from its neighbours on the page, so only a picture of it alone counts.
    Testimonies heard = hear({&subject, 1}, true).front();
    if (!do_all_fail(heard)) return;
    ++found.failed_by_all;
    const bool agreed = do_all_agree(subject, heard);
    found.failed_alike += agreed ? 1 : 0;
    Case shrunk = subject;
    std::vector<std::string> causes = mistakes_in(subject, heard);
    const auto is_settled = [&] { return std::ranges::count(causes, "") == 0; };
    if (!is_settled()) {
      const std::set<std::string> traits_before = traits_of(subject, heard.front().judgement);
      Case simplest = shrink(subject, agreed);
      if (Testimonies again = hear({&simplest, 1}, true).front(); do_all_fail(again)) {
        shrunk = std::move(simplest);
        heard = std::move(again);
      }
      // A large case has many traits by chance, and shrinking may stray into another fault, so a record must
      // fit both.
      std::set<std::string> traits{agreed ? "alike" : "unlike"};
      std::ranges::set_intersection(traits_before, traits_of(shrunk, heard.front().judgement),
                                    std::inserter(traits, traits.end()));
      causes = mistakes_in(shrunk, heard);
      for (std::size_t index = 0; index < causes.size(); ++index) {
        std::set<std::string> own = traits;
        own.insert("browser:" + witnesses_[index].name);
        if (heard[index].judgement.is_slight) own.insert("slight");
        if (causes[index].empty()) causes[index] = record_for(own);
      }
    }
    if (is_settled()) {
      for (const std::string& name : std::set(causes.begin(), causes.end())) ++found.settled[name];
      return;
    }

    ++found.unsettled;
    found.agreed += agreed ? 1 : 0;
    Json record = Json::object({{"id", subject.id}, {"agreed", agreed}, {"query", shrunk.json}});
    for (std::size_t index = 0; index < heard.size(); ++index)
      record.set(witnesses_[index].name,
                 causes[index].empty() ? heard[index].judgement.reason : causes[index]);
    if (subject.query.scene) record.set("rayCaster", name_of(verdict_of_ray_caster(shrunk).verdict));
    report_(record);
  }

  std::span<const Witness> witnesses_;
  const Standard& standard_;
  const std::function<void(const Json&)>& report_;
};

}  // namespace

CrossExamination CrossExamination::of(CaseStream& stream, std::span<const Witness> witnesses,
                                      const Standard& standard,
                                      const std::function<void(const Json&)>& report) {
  constexpr std::size_t batch_size = 500;
  Examiner examiner(witnesses, standard, report);
  Progress progress(stream.size());
  for (auto sources = stream.take(batch_size); !sources.empty(); sources = stream.take(batch_size)) {
    std::vector<Case> cases;
    cases.reserve(sources.size());
    for (const CaseSource& source : sources) cases.push_back(source.build());
    const long before = examiner.found.unsettled;
    examiner.examine(cases);
    progress.advance(std::ssize(cases), examiner.found.unsettled - before);
  }
  return examiner.found;
}

}  // namespace plumbline
