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

    public SignalRelay(int child)
    {
        _child = child;
        _registrations = Array.ConvertAll(
            Signals,
            each => PosixSignalRegistration.Create(each.Signal, context => Pass(context, each.Number)));
    }

    public bool HasReceivedSignal => _hasReceivedSignal;

    public void Dispose() => Array.ForEach(_registrations, static registration => registration.Dispose());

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

    // Windows delivers a console's signal to all of its processes, so nothing is forwarded there.
    private void Pass(PosixSignalContext context, int number)
    {
        context.Cancel = true;
        _hasReceivedSignal = true;
        if (!OperatingSystem.IsWindows() && !MayComeFromKey(context.Signal))
            _ = kill(_child, number);
    }
}
