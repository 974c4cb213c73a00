using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.AspNetCore;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;

namespace DebugTree.Testing;

/// <summary>
/// Gets a sender's tree through a socket. A request from this process to the server's own port names its tree in a
/// header, which neither the application nor any other server sees.
/// </summary>
internal sealed class LoopbackSenders : IDisposable
{
    // Each server has a name of its own, so that it can remove its header without harming another's.
    private readonly string _header = $"DebugTree-{Guid.NewGuid():N}";
    private readonly ConditionalWeakTable<TreeBuilder, string> _keys = [];
    private readonly ConcurrentDictionary<string, WeakReference<TreeBuilder>> _trees = new();
    private IServerAddressesFeature? _server;
    private IDisposable? _listeners;
    private IDisposable? _events;

    public void Start(IServer server)
    {
        _server = server.Features.Get<IServerAddressesFeature>();
        _listeners = DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(Subscribe));
    }

    /// <summary>Gives the tree that a request names, and removes the header.</summary>
    public TreeBuilder? TakeSendersTree(IHeaderDictionary headers)
    {
        if (!headers.Remove(_header, out var key))
            return null;
        if (!_trees.TryGetValue(key.ToString(), out var reference))
            return null;

        return reference.TryGetTarget(out var tree) ? tree : null;
    }

    public void Dispose()
    {
        _listeners?.Dispose();
        _events?.Dispose();
    }

    private void Subscribe(DiagnosticListener listener)
    {
        if (listener.Name == HttpCalls.ListenerName)
            _events = listener.Subscribe(new Observer<KeyValuePair<string, object?>>(OnHttpEvent), HttpCalls.Wants);
    }

    // HttpClient raises these on the sender's flow.
    private void OnHttpEvent(KeyValuePair<string, object?> raised)
    {
        if (raised.Key == HttpCalls.Request && Payload.Read<HttpRequestMessage>(raised.Value!, "Request") is { } sent)
            Mark(sent);
        else if (raised.Key == HttpCalls.Response)
            Unmark(Payload.Read<HttpResponseMessage>(raised.Value!, "Response")?.RequestMessage);
    }

    private void Mark(HttpRequestMessage request)
    {
        // A message that failed may be sent again, and to somewhere else.
        Unmark(request);
        if (IsForThisServer(request.RequestUri))
            request.Headers.TryAddWithoutValidation(_header, _keys.GetValue(Tree.Current, Register));
    }

    private void Unmark(HttpRequestMessage? request) => request?.Headers.Remove(_header);

    // The addresses are read each time, since a port that the system chooses is known only once the server listens.
    private bool IsForThisServer(Uri? target)
    {
        if (target is not { IsAbsoluteUri: true, IsLoopback: true } || _server is null)
            return false;

        return _server.Addresses.Any(address => BindingAddress.Parse(address).Port == target.Port);
    }

    private string Register(TreeBuilder tree)
    {
        var key = Guid.NewGuid().ToString("N");
        _trees[key] = new WeakReference<TreeBuilder>(tree);
        return key;
    }
}
