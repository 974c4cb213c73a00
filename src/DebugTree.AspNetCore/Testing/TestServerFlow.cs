using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Hosting.Server;

namespace DebugTree.Testing;

/// <summary>
/// Gets a sender's tree through the TestServer. That takes its whole execution context, of which only the tree is
/// kept: the test's culture, activity or transaction would change what the application does.
/// </summary>
internal sealed class TestServerFlow
{
    private ExecutionContext? _empty;

    /// <summary>Does nothing to another server, or to one that is set to preserve the context already.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The TestServer reads the property itself.")]
    public void Start(IServer server)
    {
        // By name, so that no application comes to depend on the test host's package.
        var preserve = server.GetType().GetProperty("PreserveExecutionContext");
        if (preserve?.GetValue(server) is not false)
            return;

        _empty = CaptureEmptyContext();
        preserve.SetValue(server, true);
    }

    /// <summary>Gives the calling request's tree, and drops all else that it inherited from its sender.</summary>
    public TreeBuilder? TakeSendersTree()
    {
        if (_empty is null)
            return null;

        var tree = Tree.Current;
        ExecutionContext.Restore(_empty);
        return tree;
    }

    private static ExecutionContext? CaptureEmptyContext()
    {
        ExecutionContext? empty = null;
        var thread = new Thread(() => empty = ExecutionContext.Capture());
        thread.UnsafeStart();
        thread.Join();
        return empty;
    }
}
