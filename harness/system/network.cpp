#include "harness/system/network.hpp"

#include <fmt/format.h>
#include <httplib.h>
#include <poll.h>

#include <random>
#include <thread>

namespace plumbline {
namespace {

sockaddr_in loopback(int port) {
  return {AF_INET, htons(static_cast<std::uint16_t>(port)), {htonl(INADDR_LOOPBACK)}};
}

sockaddr* generic(sockaddr_in& address) { return reinterpret_cast<sockaddr*>(&address); }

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

std::string http_request(const std::string& method, const std::string& url, const std::string& json_body,
                         Seconds patience) {
  const std::size_t authority = url.find("://") + 3;
  const std::size_t path = std::min(url.find('/', authority), url.size());
  // Grids take their credentials as user:key@host.
  const std::size_t at = url.rfind('@', path);
  const bool has_credentials = at != std::string::npos;
  const std::size_t host = has_credentials ? at + 1 : authority;
  httplib::Client client(url.substr(0, authority) + url.substr(host, path - host));
  if (has_credentials) {
    const std::size_t colon = std::min(url.find(':', authority), at);
    client.set_basic_auth(url.substr(authority, colon - authority),
                          colon < at ? url.substr(colon + 1, at - colon - 1) : "");
  }
  const auto limit = std::chrono::duration_cast<std::chrono::milliseconds>(patience);
  client.set_connection_timeout(limit);
  client.set_read_timeout(limit);
  client.set_write_timeout(limit);
  client.set_tcp_nodelay(true);

  const auto start = std::chrono::steady_clock::now();
  const std::string target = url.substr(path);
  const httplib::Result reply = method == "POST"  ? client.Post(target, json_body, "application/json")
                                : method == "GET" ? client.Get(target)
                                                  : client.Delete(target);
  if (reply) return reply->body;
  if (std::chrono::steady_clock::now() - start >= limit)
    throw EngineFault(fmt::format("no answer within {} s", patience.count()));
  throw EngineFault(reply.error() == httplib::Error::Connection ? "cannot connect to the driver"
                                                                : "the driver closed the connection");
}

struct PageServer::Running {
  httplib::Server server;
  std::thread listener;
};

PageServer::PageServer(const std::string& host, int port, std::string page,
                       std::function<std::string(const std::string&)> on_post)
    : running_(std::make_unique<Running>()) {
  std::random_device entropy;
  std::string path = "/";
  for (int word = 0; word < 4; ++word) path += fmt::format("{:08x}", entropy());

  httplib::Server& server = running_->server;
  server.set_payload_max_length(longest_request);
  server.set_keep_alive_max_count(1);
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
  const int bound = port == 0 ? server.bind_to_any_port(host) : server.bind_to_port(host, port) ? port : -1;
  if (bound < 0) throw EngineUnavailable(fmt::format("cannot listen on {}, port {}", host, port));
  url_ = fmt::format("http://{}:{}{}", host.find(':') == std::string::npos ? host : "[" + host + "]", bound,
                     path);
  running_->listener = std::thread([&server] { server.listen_after_bind(); });
  while (!server.is_running()) std::this_thread::yield();
}

PageServer::~PageServer() {
  running_->server.stop();
  running_->listener.join();
}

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
