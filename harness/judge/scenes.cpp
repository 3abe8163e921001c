#include "harness/judge/scenes.hpp"

#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "harness/judge/images.hpp"
#include "harness/judge/numbers.hpp"
#include "harness/judge/observed.hpp"
#include "harness/judge/scene_numbers.hpp"
#include "harness/system/images.hpp"
#include "oracle/query/readings.hpp"

namespace plumbline {
namespace {

/// A picture is drawn for one value of each animation, so one that a sound engine could send elsewhere is no
/// evidence.
bool has_unsteady_animation(const SceneNode& node, const Standard& standard) {
  if (node.animation) {
    const Expectation expected = expectation({.op = Op::interpolate,
                                              .property = node.animated_property,
                                              .box = {node.rect[2], node.rect[3]},
                                              .animation = *node.animation},
                                             {standard.settings.profile});
    const auto is_other_side = [&](const Answer& each) {
      return each.reachable[standard.precision] && each.readings == Readings{} &&
             each.text != expected.accept.front().text;
    };
    if (!expected.no_evidence[standard.precision].empty() ||
        std::any_of(expected.accept.begin(), expected.accept.end(), is_other_side))
      return true;
  }
  return std::any_of(node.children.begin(), node.children.end(),
                     [&](const SceneNode& child) { return has_unsteady_animation(child, standard); });
}

std::optional<Image> image_of(const Reply& reply, const Scene& scene) {
  std::optional<Image> image = reply.image;
  try {
    if (!image && reply.answer.has("image")) image = read_image(reply.answer["image"].text());
  } catch (const InputError& error) {
    throw Unreadable(error.what());
  }
  if (image && (image->width != scene.width || image->height != scene.height)) {
    throw Unreadable(fmt::format("the image is {}×{}, and should be {}×{}", image->width, image->height,
                                 scene.width, scene.height));
  }
  const auto& boxes = reply.answer["boxes"].items();
  const auto says_something = [](const Json& box) {
    return box.has("bounds") || box.has("matrix") || box.has("visible");
  };
  if (!image && !reply.answer.has("fragments") && std::none_of(boxes.begin(), boxes.end(), says_something)) {
    throw Unreadable("the answer lacks the value that was asked for");
  }
  return image;
}

void attach_images(Judgement& judgement, const std::string& id, const Image& actual, const Drawing& drawing) {
  const Image expected = rasterize(drawing.picture);
  const auto attach = [&](std::string_view kind, const Image& image) {
    const std::string name = fmt::format("images/{}.{}.png", safe_file_name(id), kind);
    judgement.details.member("images").set(kind, name);
    judgement.files.emplace_back(name, encode_png(image));
  };
  attach("expected", expected);
  attach("actual", actual);
  attach("difference", difference(expected, actual));
  attach("mask", mask_image(allowed_colors(drawing.picture)));
}

class SceneJudge {
 public:
  SceneJudge(const Case& subject, const Reply& reply, const Standard& standard)
      : subject_(subject),
        reply_(reply),
        standard_(standard),
        own_(draw(subject.query, standard.settings, standard.settings.readings)) {
    judgement_.rules = judgement_.reachable_rules = own_.rules;
  }

  Judgement run(bool explain) && {
    if (judge_absence(reply_, judgement_)) return std::move(judgement_);
    if (!own_.undefined.empty()) return skipped("undefined: " + own_.undefined);
    if (has_unsteady_animation(subject_.query.scene->root, standard_))
      return skipped("no evidence: an animation lies within an engine's error of a branch");
    try {
      image_ = image_of(reply_, *subject_.query.scene);
      for_each_reading(standard_.settings.readings, standard_.settings.pinned, [&](const Readings& readings) {
        return tried_.empty() ? compare(own_, readings)
                              : compare(draw(subject_.query, standard_.settings, readings), readings);
      });
    } catch (const Unreadable& unreadable) {
      return {Verdict::error, unreadable.what(), {}, own_.rules};
    }
    if (!no_evidence_.empty()) return skipped(no_evidence_);
    if (fitting_.empty()) {
      judgement_.verdict = Verdict::fail;
      if (explain && image_) attach_images(judgement_, subject_.id, *image_, own_);
      return std::move(judgement_);
    }
    judgement_.reading = describe(fitting_.front(), standard_.settings.readings);
    judgement_.verdict = judgement_.reading == "default" ? Verdict::pass : Verdict::contested;
    judgement_.follows = readings_followed(tried_, fitting_);
    judgement_.reason.clear();
    return std::move(judgement_);
  }

 private:
  Judgement skipped(std::string reason) { return {Verdict::skip, std::move(reason), {}, own_.rules}; }

  std::vector<ChoicePoint> compare(const Drawing& drawing, const Readings& readings) {
    const Grid<Allowed> allowed = allowed_colors(drawing.picture);
    auto [wrong_pixels, objection] =
        image_ ? ImageComparison::of(*image_, drawing, allowed) : ImageComparison{};
    if (objection.empty())
      objection = object_to_numbers(reply_.answer, *subject_.query.scene, drawing, allowed);
    const std::string lack = image_ ? lack_of_evidence(allowed) : "";
    if (tried_.empty()) {
      constexpr long least_telling_pixels = 25;
      judgement_.reason = objection;
      judgement_.is_slight = wrong_pixels > 0 && wrong_pixels < least_telling_pixels;
      no_evidence_ = lack;
    }
    // An answer that fits only a reading whose picture is all in doubt proves nothing either way.
    if (objection.empty() && fitting_.empty() && !lack.empty()) no_evidence_ = lack;
    tried_.push_back(readings);
    if (objection.empty()) fitting_.push_back(readings);
    return drawing.consulted;
  }

  const Case& subject_;
  const Reply& reply_;
  const Standard& standard_;
  const Drawing own_;
  std::optional<Image> image_;
  Judgement judgement_;
  std::string no_evidence_;
  std::vector<Readings> tried_;
  std::vector<Readings> fitting_;
};

}  // namespace

Judgement judge_scene(const Case& subject, const Reply& reply, const Standard& standard, bool explain) {
  return SceneJudge(subject, reply, standard).run(explain);
}

}  // namespace plumbline
