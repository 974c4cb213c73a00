using System.IO.Pipes;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Hook;

/// <summary>How a process of the traced program connects to <c>debugtree run</c>.</summary>
internal static class CommandPipe
{
    private const int ConnectWithinMs = 10_000;

    /// <summary>Null if no run has started this process.</summary>
    public static string? Name =>
        Environment.GetEnvironmentVariable(RunProtocol.PipeVariable) is { Length: > 0 } name ? name : null;

    /// <returns>Null if nobody listens, since the run is over.</returns>
    public static NamedPipeClientStream? TryConnect(string name)
    {
        var pipe = new NamedPipeClientStream(".", name, PipeDirection.InOut);
        while (!TryConnectNow(pipe))
        {
            if (!WaitWhileBusy(name))
            {
                pipe.Dispose();
                return null;
            }
        }

        return pipe;
    }

    private static bool TryConnectNow(NamedPipeClientStream pipe)
    {
        try
        {
            pipe.Connect(0);
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }

    // A Unix socket queues connections, but a Windows pipe is busy while it takes another. Connect would also wait for
    // a pipe that is gone, and WaitNamedPipe does not.
    private static bool WaitWhileBusy(string name) =>
        RuntimeInformation.IsOSPlatform(OSPlatform.Windows) && WaitNamedPipeW($@"\\.\pipe\{name}", ConnectWithinMs);

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern bool WaitNamedPipeW(string name, int milliseconds);
}
