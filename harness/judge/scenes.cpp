
#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "harness/judge/images.hpp"
#include "harness/judge/judge.hpp"
#include "harness/judge/members.hpp"
#include "harness/judge/scene_numbers.hpp"
#include "harness/system/images.hpp"

namespace plumbline {
namespace {

std::optional<ImageFile> image_of(const Reply& reply, const Picture& due) {
  std::optional<ImageFile> file;
  if (reply.image) {
    file = {*reply.image, reply.image_caveat};
  } else if (const auto path = members::text(reply.answer["image"])) {
    try {
      file = read_image(*path);
    } catch (const InputError& error) {
      throw Unreadable(error.what());
    }
  }
  if (file && (file->image.width != due.width || file->image.height != due.height)) {
    throw Unreadable(fmt::format("the image is {}×{}, and should be {}×{}", file->image.width,
                                 file->image.height, due.width, due.height));
  }
  return file;
}

void attach_images(Judgement& judgement, const std::string& id, const Image& actual, const Drawing& drawing) {
  const Image expected = rasterize(drawing.picture);
  const auto attach = [&](std::string_view kind, const Image& image) {
    return judgement.files
        .emplace_back(fmt::format("images/{}.{}.png", safe_file_name(id), kind), encode_png(image))
        .first;
  };
  judgement.exhibits.images = {attach("expected", expected), attach("actual", actual),
                               attach("difference", difference(expected, actual)),
                               attach("mask", mask_image(allowed_colors(drawing.picture)))};
}

class SceneJudge {
 public:
  SceneJudge(const Case& subject, const Expectation& expected, const Reply& reply, const Standard& standard)
      : subject_(subject),
        reply_(reply),
        standard_(standard),
        drawings_(expected.drawings),
        own_(drawings_.front()) {
    judgement_.rules = judgement_.reachable_rules = own_.rules;
  }

  Judgement run(bool explain) && {
    const Scene& scene = *subject_.query.scene;
    try {
      if (judge_absence(reply_, judgement_)) return std::move(judgement_);
      no_evidence_ = why_no_evidence(own_, standard_.precision);
      if (!no_evidence_.empty()) return skipped();
      if (reply_.is_rewritten) return as_rewritten();
      picture_ = image_of(reply_, own_.picture);
      numbers_ = SceneNumbers::of(reply_.answer, scene, own_.boxes.size());
      if (!picture_ && numbers_.is_empty())
        throw Unreadable("the answer lacks the value that was asked for: " +
                         lack_in_scene(subject_, own_, {}));
    } catch (const Unreadable& unreadable) {
      return unusable(unreadable.what());
    }
    for (const Drawing& drawing : drawings_) compare(drawing);
    if (!no_evidence_.empty()) return skipped();
    if (!fitting_.empty()) {
      judgement_.reading = describe(fitting_.front(), standard_.settings.readings);
      judgement_.verdict = judgement_.reading == "default" ? Verdict::pass : Verdict::contested;
      judgement_.follows = readings_followed(tried_, fitting_);
      judgement_.reason.clear();
    } else if (!lack_.empty()) {
      skip_as_partial(judgement_, lack_);
    } else if (!open_reading_.empty()) {
      no_evidence_ = open_reading_ + ", under another permitted reading";
      return skipped();
    } else if (!fault_of_file_.empty()) {
      return unusable("the picture cannot be judged: " + fault_of_file_);
    } else {
      judgement_.verdict = Verdict::fail;
      judgement_.reading = describe(nearest_->readings, standard_.settings.readings);
      if (explain && picture_) attach_images(judgement_, subject_.id, picture_->image, *nearest_);
    }
    return std::move(judgement_);
  }

 private:
  Judgement skipped() { return {.verdict = Verdict::skip, .reason = no_evidence_, .rules = own_.rules}; }
  /// A rewriter's scene has been held against its own input, outline by outline.
  Judgement as_rewritten() {
    judgement_.verdict = reply_.objection.empty() ? Verdict::pass : Verdict::fail;
    judgement_.reason = reply_.objection;
    if (reply_.is_only_about_planes) excuse_by_own_planes();

    judgement_.symptom = Symptom::boxes;
    return std::move(judgement_);
  }
  /// Where a box with a 2D transform has a plane too, rotateZ() and rotate() draw alike.
  void excuse_by_own_planes() {
    const Settings& settings = standard_.settings;
    constexpr auto point = static_cast<std::size_t>(ChoicePoint::plane_2d);
    Readings own_planes = settings.readings;
    own_planes[point] = static_cast<int>(Plane2dReading::own);
    const bool is_default = own_planes == settings.readings || settings.profile == Profile::draft_2012;
    if (!is_default && settings.pinned[point]) return;
    judgement_.verdict = is_default ? Verdict::pass : Verdict::contested;
    judgement_.reason.clear();
    if (is_default) return;
    judgement_.reading = describe(own_planes, settings.readings);
    judgement_.follows = readings_followed({settings.readings, own_planes}, {own_planes});
  }
  Judgement unusable(std::string reason) {
    return {.verdict = Verdict::error,
            .reason = std::move(reason),
            .rules = own_.rules,
            .fault = Fault::unreadable};
  }

  void compare(const Drawing& drawing) {
    const Readings& readings = drawing.readings;
    const bool is_own = tried_.empty();
    tried_.push_back(readings);
    if (std::string reason = why_no_evidence(drawing, standard_.precision); !reason.empty())
      open_reading_ = std::move(reason);
    if (!drawing.undefined.empty()) return;
    const Grid<Allowed> allowed =
        picture_ || numbers_.fragments ? allowed_colors(drawing.picture) : Grid<Allowed>(0, 0);
    const auto [wrong_pixels, objection, symptom, fault, plainness, quoted] =
        picture_ ? ImageComparison::of(picture_->image, drawing, allowed) : ImageComparison{};
    SceneComparison comparison =
        objection.empty() ? SceneComparison::of(numbers_, *subject_.query.scene, drawing, allowed, standard_)
                          : SceneComparison{objection, symptom, plainness};
    const std::string doubt = picture_ ? lack_of_evidence(allowed) : "";
    if (is_own) no_evidence_ = doubt;
    // A right picture is nearer than any wrong one, and a later symptom means that the earlier checks passed.
    const std::pair distance(wrong_pixels, wrong_pixels > 0 ? 0 : -static_cast<int>(comparison.symptom));
    // A picture that the text cannot have meant is shown as the right one only if it explains most of the
    // fault.
    const bool is_nearer = nearest_ == nullptr ||
                           (follows_an_erratum(drawing.readings) && !follows_an_erratum(nearest_->readings)
                                ? 10 * wrong_pixels < distance_.first
                                : distance < distance_);
    if (!comparison.objection.empty() && doubt.empty() && is_nearer) {
      std::tie(nearest_, distance_) = std::pair(&drawing, distance);
      judgement_.reason = comparison.objection;
      judgement_.symptom = comparison.symptom;
      judgement_.fault = fault;
      judgement_.plainness = comparison.plainness;
      judgement_.wrong_pixels = wrong_pixels;
      judgement_.is_slight = wrong_pixels > 0 && wrong_pixels < least_telling_pixels;
    }
    if (wrong_pixels > 0 && fault_of_file_.empty())
      fault_of_file_ =
          picture_->caveat.empty() ? foreign_color_space(picture_->image, allowed) : picture_->caveat;
    if (!comparison.objection.empty()) return;

    // An answer that fits only a reading whose picture is all in doubt proves nothing either way.
    if (fitting_.empty() && !doubt.empty()) no_evidence_ = doubt;
    if (picture_) comparison.shown.emplace_back("image");
    if (std::string lack = lack_in_scene(subject_, drawing, comparison.shown); lack.empty()) {
      fitting_.push_back(readings);
    } else if (const std::string blur = numbers_.fragments ? lack_of_evidence(allowed) : "";
               is_own && !blur.empty()) {
      no_evidence_ = blur;
    } else {
      lack_ = std::move(lack);
    }
  }

  const Case& subject_;
  const Reply& reply_;
  const Standard& standard_;
  const std::vector<Drawing>& drawings_;
  const Drawing& own_;
  std::optional<ImageFile> picture_;
  SceneNumbers numbers_;
  Judgement judgement_;
  std::string no_evidence_;
  /// Why an engine on one of the other readings could draw something else than that reading's picture.
  std::string open_reading_;
  std::string lack_;
  /// Why wrong pixels may be no fault of the engine's transforms.
  std::string fault_of_file_;
  /// Of the drawings that the answer does not fit, this is the nearest.
  const Drawing* nearest_ = nullptr;
  std::pair<long, int> distance_;
  std::vector<Readings> tried_;
  std::vector<Readings> fitting_;
};

}  // namespace

Judgement judge_scene(const Case& subject, const Expectation& expected, const Reply& reply,
                      const Standard& standard, bool explain) {
  if (standard.settings.device_scale == 1) return SceneJudge(subject, expected, reply, standard).run(explain);
  Expectation on_screen = expected;
  for (Drawing& drawing : on_screen.drawings)
    drawing.picture = in_device_pixels(std::move(drawing.picture), standard.settings.device_scale);
  return SceneJudge(subject, on_screen, reply, standard).run(explain);
}

}  // namespace plumbline
