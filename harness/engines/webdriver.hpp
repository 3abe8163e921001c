#pragma once

#include "harness/engines/browser.hpp"

namespace plumbline {

/// A session of the W3C WebDriver protocol.
class WebDriverSession : public Session {
 public:
  explicit WebDriverSession(const EngineOptions& options) : Session(options) {}

  void navigate(const std::string& url) override;
  void resize_window(int width, int height) override;
  Json execute(const std::string& script, const Json& arguments) override;
  Image screenshot() override;
  [[nodiscard]] bool shows_compositor() const override {
    return capabilities["browserName"].text() != "firefox";
  }

 protected:
  /// Waits for a driver that we have started to listen.
  static void await_driver(Process& driver, std::string_view name, const std::string& url);
  void open(const std::string& url, const Json& wanted);
  /// For a browser that will not end with its driver's process group.
  void close() noexcept;
  Json command(const std::string& method, const std::string& path, const Json& body, Seconds longest);

 private:
  std::string url_;
  std::string session_path_;
};

}  // namespace plumbline
