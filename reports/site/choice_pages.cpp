#include <fmt/format.h>

#include <algorithm>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "harness/engines/kinds.hpp"
#include "harness/run/plan.hpp"
#include "reports/site/changes.hpp"
#include "reports/site/pages.hpp"
#include "reports/site/poses.hpp"
#include "reports/site/scene_figures.hpp"
#include "reports/words/embedded.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

/// choices.json tells each choice point in words, with a query on which its readings differ.
const Json& choice_in_words(std::string_view point) {
  static const Json all = Json::parse(report_file("site/choices.json"));
  return all[point];
}

std::string choice_page(std::string_view point) { return fmt::format("report/choices/{}.html", point); }

Settings under_reading(Profile profile, const ChoicePointInfo& point, std::string_view reading) {
  Settings settings{profile};
  if (const Json& other = choice_in_words(point.name)["under"]; !other.is_null()) settings.pin(other.text());
  settings.pin(fmt::format("{}={}", point.name, reading));
  return settings;
}

Json figure_of_readings(const ChoicePointInfo& point, const Json& example, Profile profile) {
  Query query = read_query(example);
  const Query still = query;
  std::map<double, Decimal> moments{{query.animation.progress.to_double(), query.animation.progress}};
  for (int tenths = 0; tenths <= 10 && query.op == Op::interpolate; ++tenths)
    moments.emplace(tenths / 10.0, Decimal::of(tenths, -1));
  Json figure = Json::object({{"panes", Json::array()}, {"texts", Json::array()}});
  std::vector<PoseTrack> tracks;
  for (const std::string_view reading : point.readings) {
    const Settings settings = under_reading(profile, point, reading);
    const std::string& caption = choice_in_words(point.name)["readings"][reading]["label"].text();
    const auto add_text = [&](const std::string& text) {
      figure.member("texts").push(Json::object({{"caption", caption}, {"tone", ""}, {"text", text}}));
    };
    if (query.scene) {
      const Drawing drawing = draw_without_tolerances(query, settings, settings.readings);
      if (drawing.undefined.empty()) {
        figure.member("panes").push(pane_of_plain_scene(drawing, caption));
      } else {
        add_text("No one picture");
      }
    } else if (query.op == Op::parse) {
      add_text(answers(query, settings, {}).front().text);
    } else {
      PoseTrack& track = tracks.emplace_back(PoseTrack{caption});
      for (const auto& moment : moments) {
        query.animation.progress = moment.second;
        track.matrices.push_back(matrix_given(to_json(answers(query, settings, {}).front()), query));
      }
    }
  }
  std::vector<double> progress;
  std::ranges::transform(moments, std::back_inserter(progress), [](const auto& each) { return each.first; });
  return tracks.empty() ? figure : pose_figure(still, tracks, progress);
}

Json choice_view(const ChoicePointInfo& point, const Field& field) {
  const Json& words = choice_in_words(point.name);
  Json view = Json::object({{"title", words["question"]},
                            {"point", point.name},
                            {"erratum", point.erratum},
                            {"choicePage", choice_page(point.name)},
                            {"silent", Json::array()}});
  long taken = 0;
  for (const std::string_view name : point.readings) {
    Json& reading = view.member("readings").push(words["readings"][name]);
    reading.set("reading", name);
    reading.set("isDefault", name == point.readings.front());
    Json& takers = reading.set("takers", Json::array());
    for (const Peers& peers : field.groups) {
      for (const Series* series : peers.members) {
        const Json own = reading_view(series->latest(), point.name);
        if (own["reading"].text() == name) takers.push(series->link()).set("evidence", own["evidence"]);
      }
    }
    taken += takers.size() > 0 ? 1 : 0;
  }
  for (const Series& series : field.all) {
    if (reading_view(series.latest(), point.name).is_null()) view.member("silent").push(series.link());
  }
  view.set("isSplit", taken > 1);
  view.set("isTold", taken > 0);
  return view;
}

}  // namespace

Json reading_view(const Tally& run, std::string_view point) {
  const auto found = run.points.find(point);
  const std::string best = found == run.points.end() ? "" : found->second.best(point);
  // What a rewriter writes is read by the oracle, so only its way of writing a value is its own.
  if (best.empty() || (kind_named(run.summary.launch.kind).family == EngineKind::Family::rewriter &&
                       point != "specified-form"))
    return {};
  const Json& words = choice_in_words(point);
  return Json::object(
      {{"question", words["question"]},
       {"choicePage", choice_page(point)},
       {"reading", best},
       {"erratum", best == point_named(point)->readings.front() ? "" : point_named(point)->erratum},
       {"label", words["readings"][best]["label"]},
       {"evidence", fmt::format("{} of {}", grouped(found->second.fits.at(best)),
                                counted(found->second.cases, "case"))}});
}

void add_choice_pages(const Field& field, SiteFiles& files) {
  const Profile profile = field.profile();
  Json list =
      Json::object({{"title", "Open questions"}, {"choices", Json::array()}, {"agreement", Json::array()}});
  for (const ChoicePointInfo& point : choice_points()) {
    Json page = choice_view(point, field);
    // The account of each point is one of today's text, so an older one gets only those that its cases met.
    const Json& words = choice_in_words(point.name);
    if (profile == Profile::current ? words.has("profile") : !page["isTold"].is_true()) continue;
    list.member("choices").push(page);
    const CaseWording wording = CaseWording::of(words["example"]);
    page.set("case", Json::object({{"task", wording.task}, {"lines", wording.lines}}));
    page.set("figure", figure_of_readings(point, words["example"], profile));
    std::vector<std::string> command{"plumbline", "explain", words["example"].str(), "--profile",
                                     std::string(name_of(profile))};
    if (words.has("under")) command.insert(command.end(), {"--reading", words["under"].text()});
    page.set("explain", shell_quoted(command));
    if (profile == Profile::current) {
      Json& text = page.set("text", Json::object({{"says", words["says"]}, {"open", words["open"]}}));
      for (const Json& id : words["rules"].items())
        text.member("citations").push(rule_view(*rule_named(id.text()), profile));
    }
    files.add_page(choice_page(point.name), "choice", std::move(page));
  }
  for (const Peers& peers : field.groups) {
    std::vector<const Tally*> runs;
    for (const Series* series : peers.members) runs.push_back(&series->latest());
    if (Json agreement = runs.size() > 1 ? agreement_of(runs) : Json(); !agreement.is_null())
      list.member("agreement").push(std::move(agreement)).set("kind", peers.title);
  }
  files.add_page("report/choices.html", "choices", std::move(list));
}

}  // namespace plumbline
