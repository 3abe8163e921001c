#include "harness/engines/webdriver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/system/base64.hpp"
#include "harness/system/images.hpp"

namespace plumbline {
namespace {

/// A grid or proxy in front of the driver may answer with any status and any body.
std::string describe_foreign(const HttpReply& reply) {
  const std::string status = fmt::format("the server answered with HTTP {}", reply.status);
  if (reply.status / 100 == 3)
    return fmt::format("{}, a redirect to {:.200}; give that address as --url", status, reply.location);
  const bool is_refusal = reply.status == 401 || reply.status == 403 || reply.status == 407;
  return fmt::format("{}, {}: {:.200}", status,
                     is_refusal ? "refusing the credentials" : "and not with WebDriver's JSON", reply.body);
}

class RemoteSession final : public WebDriverSession {
 public:
  explicit RemoteSession(const EngineOptions& options) : WebDriverSession(options) {
    if (!options.url.starts_with("http://") && !options.url.starts_with("https://")) {
      throw InputError("webdriver needs --url with an http:// or https:// address");
    }
    Json wanted;
    try {
      wanted = Json::parse(options.capabilities);
    } catch (const InputError& error) {
      throw InputError(std::string("--capabilities: ") + error.what());
    }
    if (!wanted.is_object()) throw InputError("--capabilities must be a JSON object");
    open(options.url, wanted.has("capabilities") ? wanted["capabilities"] : wanted);
  }

  ~RemoteSession() override { close(); }
};

}  // namespace

void WebDriverSession::await_driver(Process& driver, std::string_view name, const std::string& url) {
  retry_while_starting(driver, name,
                       [&] { static_cast<void>(http_request("GET", url, "/status", {}, Seconds(5))); });
}

Json WebDriverSession::command(const std::string& method, const std::string& path, const Json& body,
                               Seconds longest) {
  const HttpReply http = http_request(method, url_, session_path_ + path, body.str(), longest);
  Json reply;
  try {
    reply = Json::parse(http.body);
  } catch (const InputError&) {
    throw EngineFault(describe_foreign(http));
  }
  if (const Json& value = reply["value"]; value.has("error")) {
    const std::string& message = value["message"].text();
    throw EngineFault(fmt::format("{} (HTTP {}): {:.300}", value["error"].text(), http.status,
                                  message.substr(0, message.find('\n'))));
  }
  const auto is_value = [](const Json& member) { return member.key() == "value"; };
  if (http.status / 100 != 2 || std::ranges::none_of(reply.items(), is_value))
    throw EngineFault(describe_foreign(http));
  return std::move(reply.member("value"));
}

void WebDriverSession::open(const std::string& url, const Json& wanted) {
  url_ = url;
  const bool is_whole = wanted.has("alwaysMatch") || wanted.has("firstMatch");
  const Json request =
      Json::object({{"capabilities", is_whole ? wanted : Json::object({{"alwaysMatch", wanted}})}});
  const Json session = command("POST", "/session", request, launch_patience);
  if (session["sessionId"].text().empty())
    throw EngineFault("the server's reply names no session, so it is no WebDriver endpoint");
  session_path_ = "/session/" + session["sessionId"].text();
  capabilities = session["capabilities"];
  // Our own wait ends first, and unlike the driver's it also ends when the page is stuck.
  const auto milliseconds = static_cast<long>((patience + launch_patience).count() * 1000);
  command("POST", "/timeouts", Json::object({{"script", milliseconds}}), launch_patience);
}

void WebDriverSession::close() noexcept {
  try {
    command("DELETE", "", {}, Seconds(10));
  } catch (const std::exception&) {
    // The session is gone already, or its grid will reclaim it.
  }
}

void WebDriverSession::navigate(const std::string& url) {
  command("POST", "/url", Json::object({{"url", url}}), launch_patience);
}

void WebDriverSession::resize_window(int width, int height) {
  try {
    command("POST", "/window/rect", Json::object({{"width", width}, {"height", height}}), Seconds(10));
  } catch (const EngineFault&) {
    // A phone's window has one size; the viewport is measured afterwards in any case.
  }
}

Json WebDriverSession::execute(const std::string& script, const Json& arguments) {
  return command("POST", "/execute/async", Json::object({{"script", script}, {"args", arguments}}), patience);
}

Image WebDriverSession::screenshot() {
  return decode_image(from_base64(command("GET", "/screenshot", {}, patience).text()));
}

std::unique_ptr<Session> connect_webdriver(const EngineOptions& options) {
  return std::make_unique<RemoteSession>(options);
}

}  // namespace plumbline
