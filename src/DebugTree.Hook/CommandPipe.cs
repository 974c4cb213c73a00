using System.IO.Pipes;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Hook;

/// <summary>How a process of the traced program connects to <c>debugtree run</c>.</summary>
internal static class CommandPipe
{
    private const int ConnectWithinMs = 10_000;

    /// <summary>A pipe that is not connected yet; null if no run has started this process.</summary>
    public static NamedPipeClientStream? Create()
    {
        var name = Environment.GetEnvironmentVariable(RunProtocol.PipeVariable);
        return string.IsNullOrEmpty(name) ? null : new NamedPipeClientStream(".", name, PipeDirection.InOut);
    }

    /// <returns>False if nobody listens, since the run is over.</returns>
    public static bool TryConnect(NamedPipeClientStream pipe)
    {
        // Windows has an instance of a pipe only while the server waits on it. A Unix socket queues connections.
        var isWindows = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);
        try
        {
            pipe.Connect(isWindows ? ConnectWithinMs : 0);
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }
}
