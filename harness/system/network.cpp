#include "harness/system/network.hpp"

#include <fmt/format.h>
#include <httplib.h>
#include <poll.h>

#include <boost/url/parse.hpp>
#include <boost/url/url.hpp>
#include <random>
#include <thread>

#include "cases/io/json.hpp"

namespace plumbline {
namespace {

sockaddr_in loopback(int port) {
  return {AF_INET, htons(static_cast<std::uint16_t>(port)), {htonl(INADDR_LOOPBACK)}};
}

sockaddr* generic(sockaddr_in& address) { return reinterpret_cast<sockaddr*>(&address); }

/// The target is percent-encoded already. Newer versions of cpp-httplib have another name for this setting.
template <typename Client>
void send_as_written(Client& client) {
  if constexpr (requires { client.set_path_encode(false); }) {
    client.set_path_encode(false);
  } else {
    client.set_url_encode(false);
  }
}

std::string without_secrets(const std::string& address) {
  const auto parsed = boost::urls::parse_uri_reference(address);
  return parsed ? std::string(boost::urls::url(*parsed).remove_userinfo().remove_query().buffer()) : "";
}

std::string secret_name() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", entropy(), entropy(), entropy(), entropy());
}

}  // namespace

int free_port() {
  const int probe = ::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  sockaddr_in address = loopback(0);
  socklen_t length = sizeof address;
  const bool found =
      ::bind(probe, generic(address), length) == 0 && ::getsockname(probe, generic(address), &length) == 0;
  ::close(probe);
  if (!found) throw EngineUnavailable("there is no free port on the loopback interface");
  return ntohs(address.sin_port);
}

HttpReply http_request(const std::string& method, const std::string& base_url, const std::string& path,
                       const std::string& json_body, Seconds patience) {
  const auto parsed = boost::urls::parse_uri(base_url);
  // The address may hold a key, so it is not repeated.
  if (!parsed || !parsed->has_authority())
    throw InputError(
        "--url is not a valid URL; in a user name or password, write characters such as @, / and # as %40, "
        "%2F and %23");
  const boost::urls::url_view& url = *parsed;
  httplib::Client client(
      fmt::format("{}://{}", std::string(url.scheme()), std::string(url.encoded_host_and_port())));
  // Grids take their credentials as user:key@host, or in the query.
  if (url.has_userinfo()) client.set_basic_auth(url.user(), url.password());
  const std::string base_path(url.encoded_path());
  const std::string target = base_path.substr(0, base_path.find_last_not_of('/') + 1) + path +
                             (url.has_query() ? "?" + std::string(url.encoded_query()) : "");
  send_as_written(client);
  const auto limit = std::chrono::duration_cast<std::chrono::milliseconds>(patience);
  client.set_connection_timeout(limit);
  client.set_read_timeout(limit);
  client.set_write_timeout(limit);
  client.set_tcp_nodelay(true);

  const auto start = std::chrono::steady_clock::now();
  const httplib::Result reply = method == "POST"  ? client.Post(target, json_body, "application/json")
                                : method == "GET" ? client.Get(target)
                                                  : client.Delete(target);
  if (reply) return {reply->status, reply->body, without_secrets(reply->get_header_value("Location"))};
  if (std::chrono::steady_clock::now() - start >= limit)
    throw EngineFault(fmt::format("no answer within {} s", patience.count()));
  throw EngineFault(reply.error() == httplib::Error::Connection ? "cannot connect to the driver"
                                                                : "the driver closed the connection");
}

struct RunningServer {
  httplib::Server server;
  std::thread listener;

  /// Returns the port. Throws EngineUnavailable.
  int bind(const std::string& host, int port) {
    // By default it would set SO_REUSEPORT, and two runs on one port would each get some of the other's
    // requests.
    server.set_socket_options([](int socket) {
      const int yes = 1;
      ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    });
    server.set_keep_alive_max_count(1);
    const int bound = port == 0 ? server.bind_to_any_port(host) : server.bind_to_port(host, port) ? port : -1;
    if (bound < 0)
      throw EngineUnavailable(fmt::format("cannot listen on {}, port {}; it may be in use", host, port));
    return bound;
  }

  void start() {
    listener = std::thread([this] { server.listen_after_bind(); });
    while (!server.is_running()) std::this_thread::yield();
  }

  void stop() {
    server.stop();
    listener.join();
  }
};

PageServer::PageServer(const std::string& host, int port, std::string page,
                       std::function<std::string(const std::string&)> on_post)
    : running_(std::make_unique<RunningServer>()) {
  const std::string path = "/" + secret_name();
  httplib::Server& server = running_->server;
  server.set_payload_max_length(longest_request);
  // Before the body is read, so that a stranger cannot make us hold one.
  server.set_pre_routing_handler([path](const httplib::Request& request, httplib::Response& response) {
    if (request.path == path && !request.has_header("Transfer-Encoding") &&
        !request.has_header("Content-Encoding")) {
      return httplib::Server::HandlerResponse::Unhandled;
    }
    response.status = request.path == path ? 411 : 404;
    return httplib::Server::HandlerResponse::Handled;
  });
  server.Get(path, [page = std::move(page)](const httplib::Request&, httplib::Response& response) {
    response.set_content(page, "text/html; charset=utf-8");
  });
  server.Post(path,
              [on_post = std::move(on_post)](const httplib::Request& request, httplib::Response& response) {
                response.set_content(on_post(request.body), "application/json");
              });
  url_ = fmt::format("http://{}:{}{}", host.find(':') == std::string::npos ? host : "[" + host + "]",
                     running_->bind(host, port), path);
  running_->start();
}

PageServer::~PageServer() { running_->stop(); }

// A browser takes every name under localhost for this machine, without asking anyone.
FileServer::FileServer(std::function<std::optional<File>(const std::string&)> file_at)
    : running_(std::make_unique<RunningServer>()),
      port_(running_->bind("127.0.0.1", 0)),
      host_(fmt::format("s{}.localhost:{}", secret_name(), port_)) {
  running_->server.set_pre_routing_handler(
      [this, file_at = std::move(file_at)](const httplib::Request& request, httplib::Response& response) {
        const auto file = request.get_header_value("Host") == host_ ? file_at(request.path) : std::nullopt;
        response.status = file ? 200 : 404;
        response.set_header("Cache-Control", "no-store");
        if (file) response.set_content(file->content, file->media_type);
        return httplib::Server::HandlerResponse::Handled;
      });
  running_->start();
}

FileServer::~FileServer() { running_->stop(); }

Connection::Connection(int port) : socket_(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  sockaddr_in address = loopback(port);
  if (::connect(socket_, generic(address), sizeof address) != 0) {
    ::close(socket_);
    throw EngineFault("cannot connect to the browser");
  }
}

Connection::~Connection() { ::close(socket_); }

void Connection::send(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (count <= 0) throw EngineFault("the browser closed the connection");
    bytes.remove_prefix(count);
  }
}

void Connection::receive(std::string& bytes, Seconds patience) const {
  pollfd readable{socket_, POLLIN, 0};
  if (::poll(&readable, 1, static_cast<int>(patience.count() * 1000)) == 0) {
    throw EngineFault(fmt::format("no answer within {} s", patience.count()));
  }
  std::array<char, 1 << 16> buffer;
  const ssize_t count = ::recv(socket_, buffer.data(), buffer.size(), MSG_DONTWAIT);
  if (count <= 0) throw EngineFault("the browser closed the connection");
  bytes.append(buffer.data(), count);
}

}  // namespace plumbline
