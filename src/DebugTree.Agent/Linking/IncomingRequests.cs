using System.Runtime.CompilerServices;
using DebugTree.AspNetCore;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace DebugTree.Agent;

/// <summary>Gives each request of this process's servers its <see cref="ServedRequest"/>.</summary>
internal static class IncomingRequests
{
    /// <summary>Hosting raises it on the request's own flow. Enabling it starts no activity.</summary>
    public const string BeginEvent = "Microsoft.AspNetCore.Hosting.BeginRequest";

    // The values are lifetimes, which can be read after their hosts are disposed.
    private static readonly ConditionalWeakTable<object, object> Hosts = [];

    public static void AddHost(object built)
    {
        if (built is not IHost host || host.Services.GetService<IHostApplicationLifetime>() is not { } lifetime)
            return;

        Hosts.AddOrUpdate(host, lifetime);
        OutgoingRequests.IsOwnPort = IsOwnPort;
        OutgoingRequests.Install();
        CallerlessCalls.Install();
    }

    public static void Begin(object payload)
    {
        if (Payload.Read<HttpContext>(payload, "httpContext") is not { Request: var request } context)
            return;

        ServedRequest.TestServerSenders.TryGetValue(context.Features, out var sender);
        if (request.Headers.Remove(OutgoingRequests.SenderHeader, out var name))
            sender = OutgoingRequests.SenderOf(name.ToString());

        var target = context.Features.Get<IHttpRequestFeature>()?.RawTarget;
        var key = LinkRecords.KeyOf(request.Method, request.Headers.Host, target);
        new ServedRequest(sender, key, LinkRecords.HashOf(request.Headers.TraceParent)).Enter();
    }

    private static bool IsOwnPort(int port) =>
        Hosts.Any(each => Listens((IHost)each.Key, (IHostApplicationLifetime)each.Value, port));

    // Asking for the server of a host that has not started would create it early.
    private static bool Listens(IHost host, IHostApplicationLifetime lifetime, int port)
    {
        var hasStarted = lifetime.ApplicationStarted.IsCancellationRequested;
        if (!hasStarted || lifetime.ApplicationStopping.IsCancellationRequested)
            return false;

        try
        {
            // A TestServer has addresses too, and listens on none of them.
            var server = host.Services.GetService<IServer>();
            var addresses = server?.Features.Get<IServerAddressesFeature>()?.Addresses ?? [];
            return server?.GetType().Name != "TestServer"
                && addresses.Any(address => BindingAddress.Parse(address).Port == port);
        }
        catch (ObjectDisposedException)
        {
            // A host can be disposed without being stopped.
            Hosts.Remove(host);
            return false;
        }
    }
}
