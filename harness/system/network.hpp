#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include <boost/core/noncopyable.hpp>

#include "harness/system/process.hpp"

namespace plumbline {

/// The other side has crashed, hung or answered with an error. A fresh start may work.
class EngineFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A loopback port that was free a moment ago.
[[nodiscard]] int free_port();

struct HttpReply {
  int status;
  std::string body;
  /// Where a redirect leads, without its credentials or query.
  std::string location;
};

/// `path` goes on the end of the URL's own, in front of any query. No redirect is followed, since the
/// credentials would go with it. Throws EngineFault if there is no reply, and InputError for a URL that is
/// not one.
[[nodiscard]] HttpReply http_request(const std::string& method, const std::string& base_url,
                                     const std::string& path, const std::string& json_body, Seconds patience);

struct RunningServer;

/// Serves one page, and takes posts, under a secret path.
class PageServer : boost::noncopyable {
 public:
  static constexpr std::size_t longest_request = 16 << 20;

  /// Throws EngineUnavailable if it cannot listen. Port 0 picks a free one.
  PageServer(const std::string& host, int port, std::string page,
             std::function<std::string(const std::string&)> on_post);
  ~PageServer();

  [[nodiscard]] const std::string& url() const { return url_; }

 private:
  std::unique_ptr<RunningServer> running_;
  std::string url_;
};

/// Serves files on the loopback interface, under a secret name of the host. It refuses a request for any
/// other host.
class FileServer : boost::noncopyable {
 public:
  struct File {
    std::string content;
    std::string media_type;
  };

  /// `file_at` takes the path of a request, on one of the server's threads.
  explicit FileServer(std::function<std::optional<File>(const std::string&)> file_at);
  ~FileServer();

  [[nodiscard]] int port() const { return port_; }
  /// With the port.
  [[nodiscard]] const std::string& host() const { return host_; }

 private:
  std::unique_ptr<RunningServer> running_;
  int port_;
  std::string host_;
};

/// A TCP connection to a loopback port. Each call throws EngineFault.
class Connection : boost::noncopyable {
 public:
  explicit Connection(int port);
  ~Connection();

  void send(std::string_view bytes) const;
  /// Appends at least one byte.
  void receive(std::string& bytes, Seconds patience) const;

 private:
  int socket_;
};

}  // namespace plumbline
