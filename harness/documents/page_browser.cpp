#include "harness/documents/page_browser.hpp"

#include <fmt/format.h>

#include <boost/url/url.hpp>

#include "cases/documents/document_cases.hpp"
#include "cases/io/files.hpp"
#include "harness/engines/probe.hpp"
#include "harness/system/cleanup.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

constexpr std::string_view holder_path = "/.plumbline";

/// A browser finds out the type of any other file by itself.
std::string media_type_of(const std::filesystem::path& file) {
  static const std::map<std::string, std::string> types{{".html", "text/html"},
                                                        {".htm", "text/html"},
                                                        {".xhtml", "application/xhtml+xml"},
                                                        {".xht", "application/xhtml+xml"},
                                                        {".css", "text/css"},
                                                        {".svg", "image/svg+xml"},
                                                        {".js", "text/javascript"},
                                                        {".mjs", "text/javascript"}};
  std::string extension = file.extension();
  std::ranges::transform(extension, extension.begin(), lower_case);
  return types.contains(extension) ? types.at(extension) : "application/octet-stream";
}

std::string page_reader_source() {
  std::string source;
  for (const char* name : {"take_transforms", "inline_svg", "box_reader", "read_page"})
    source += harness_file(fmt::format("documents/{}.js", name));
  return source +
         "readPage(arguments[0]).catch((error) => ({ error: error.message }))"
         ".then((page) => arguments[1](JSON.stringify(page)));";
}

/// The folder is resolved, so that the path has no `..` in it. The file itself may be a link.
std::filesystem::path resolved(const std::filesystem::path& file) {
  return weakly_canonical(absolute(file).parent_path()) / file.filename();
}

}  // namespace

PageBrowser::PageBrowser(const EngineOptions& options)
    : options_{{.kind = "chromium"}}, server_([this](const std::string& path) { return file_at(path); }) {
  options_.timeout = options.timeout;
  if (options.kind.empty() || options.traits().reads_pages)
    std::tie(options_.binary, options_.driver) = std::tie(options.binary, options.driver);
  // Our server is the proxy for every other address, those of this machine too, and it refuses them all.
  options_.conditions.arguments = {fmt::format("--proxy-server=127.0.0.1:{}", server_.port()),
                                   "--proxy-bypass-list=<-loopback>;" + server_.host(),
                                   "--webrtc-ip-handling-policy=disable_non_proxied_udp"};
}

std::optional<FileServer::File> PageBrowser::file_at(const std::string& path) {
  if (path == holder_path)
    return FileServer::File{"<!doctype html><title>Plumbline</title><body>", "text/html"};
  const std::lock_guard lock(mutex_);
  // A page's address is its whole path, so that `..` leads where it would on the disk. Any other address that
  // starts with a slash is taken from the folder, as it would be from the root of a site.
  const std::filesystem::path asked = std::filesystem::path("/" + path).lexically_normal();
  const auto is_in_folder = [&](const std::filesystem::path& each) {
    return std::ranges::mismatch(folder_, each).in1 == folder_.end();
  };
  const std::filesystem::path file = is_in_folder(asked) ? asked : folder_ / asked.relative_path();
  std::error_code missing;
  // A symbolic link may lead anywhere. Only the page itself was chosen by the user.
  if (file != page_ && !is_in_folder(canonical(file, missing))) return std::nullopt;
  if (!is_regular_file(file, missing) || file_size(file, missing) > limits::document_bytes)
    return std::nullopt;
  return FileServer::File{read_file(file), media_type_of(file)};
}

Json PageBrowser::read(const std::filesystem::path& page, const std::filesystem::path& folder) {
  {
    const std::lock_guard lock(mutex_);
    folder_ = canonical(folder);
    page_ = resolved(page);
  }
  boost::urls::url url("http://" + server_.host());
  url.set_path(resolved(page).string());
  const Json request = Json::object(
      {{"url", std::string(url.buffer())},
       {"size", Json::array_of(page_viewport)},
       {"limits", Json::object({{"boxes", limits::scene_boxes}, {"depth", limits::scene_depth}})}});
  Json read;
  try {
    if (!session_) {
      session_ = launch_chromium(options_);
      session_->navigate(fmt::format("http://{}{}", server_.host(), holder_path));
    }
    read =
        parse_from_probe(session_->execute(page_reader_source(), Json::array_of(std::array{request})).text());
  } catch (const EngineFault& fault) {
    session_.reset();
    throw_if_interrupted();
    throw EngineFault(fmt::format("the browser crashed or hung: {}", fault.what()));
  }
  if (read.has("error")) throw EngineFault(read["error"].text().substr(0, 300));
  return read;
}

}  // namespace plumbline
