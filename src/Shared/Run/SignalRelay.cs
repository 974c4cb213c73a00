using System.Runtime.InteropServices;

namespace DebugTree.Run;

/// <summary>Keeps this process alive through the signals that would end it, and forwards them to its child.</summary>
internal sealed class SignalRelay : IDisposable
{
    // These four have the same numbers on every Unix.
    private static readonly (PosixSignal Signal, int Number)[] Signals =
        [(PosixSignal.SIGHUP, 1), (PosixSignal.SIGINT, 2), (PosixSignal.SIGQUIT, 3), (PosixSignal.SIGTERM, 15)];

    private readonly int _child;
    private readonly PosixSignalRegistration[] _registrations;
    private volatile bool _hasReceivedSignal;
    private volatile bool _isDisposed;

    public SignalRelay(int child)
    {
        _child = child;
        _registrations = Array.ConvertAll(
            Signals,
            each => PosixSignalRegistration.Create(each.Signal, context => Pass(context, each.Number)));
    }

    public bool HasReceivedSignal => _hasReceivedSignal;

    public void Dispose()
    {
        _isDisposed = true;

        // On Windows, unregistering waits for a handler that is running, and ours may never return.
        if (OperatingSystem.IsWindows())
            _ = GCHandle.Alloc(_registrations);
        else
            Array.ForEach(_registrations, static registration => registration.Dispose());
    }

    // A terminal sends Ctrl+C to the child too, and some programs stop at once when they get it twice.
    private static bool MayComeFromKey(PosixSignal signal)
    {
        if (signal is not (PosixSignal.SIGINT or PosixSignal.SIGQUIT))
            return false;

        var terminal = open("/dev/tty\0"u8.ToArray(), flags: 0);
        if (terminal < 0)
            return false;

        var isInForeground = tcgetpgrp(terminal) == getpgrp();
        _ = close(terminal);
        return isInForeground;
    }

    [DllImport("libc")]
    private static extern int kill(int process, int signal);

    [DllImport("libc")]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc")]
    private static extern int close(int file);

    [DllImport("libc")]
    private static extern int tcgetpgrp(int terminal);

    [DllImport("libc")]
    private static extern int getpgrp();

    // When its console closes, Windows ends a process as soon as the handler returns, or else after five seconds.
    private static void DelayEnd(PosixSignal signal)
    {
        if (signal is PosixSignal.SIGHUP or PosixSignal.SIGTERM)
            Thread.Sleep(Timeout.Infinite);
    }

    // Windows delivers a console's signal to all of its processes, so nothing is forwarded there.
    private void Pass(PosixSignalContext context, int number)
    {
        if (_isDisposed)
            return;

        context.Cancel = true;
        _hasReceivedSignal = true;
        if (OperatingSystem.IsWindows())
            DelayEnd(context.Signal);
        else if (!MayComeFromKey(context.Signal))
            _ = kill(_child, number);
    }
}
