using System.Net;
using Microsoft.AspNetCore.Http;

namespace DebugTree.AspNetCore;

/// <summary>Whether a request comes straight from this machine.</summary>
internal static class LocalRequest
{
    private static readonly string[] ForwardingPrefixes = ["Forwarded", "X-Forwarded", "X-Original-"];
    private static readonly string[] ForwardingEndings = ["Real-IP", "Client-IP", "ClientIP", "Connecting-IP"];

    public static bool Is(HttpContext context) =>
        IsLoopback(context.Connection.RemoteIpAddress)
        && IsLocalName(context.Request.Host.Host)
        && !IsProxyProtocol(context.Request.Protocol)
        && !context.Request.Headers.Keys.Any(IsProxyHeader);

    // A Unix socket has no address, and is usually behind a proxy.
    private static bool IsLoopback(IPAddress? address) =>
        address is not null && IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);

    // Any other name may be one that a web site has pointed at 127.0.0.1.
    private static bool IsLocalName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IsLoopback(address));

    // No browser sends HTTP/1.0. nginx's proxy_pass long did by default, with the target's Host and no other sign.
    private static bool IsProxyProtocol(string protocol) => HttpProtocol.IsHttp10(protocol);

    private static bool IsProxyHeader(string header) =>
        header.Equals("Via", StringComparison.OrdinalIgnoreCase)
        || Array.Exists(ForwardingPrefixes, prefix => header.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        || Array.Exists(ForwardingEndings, ending => header.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
