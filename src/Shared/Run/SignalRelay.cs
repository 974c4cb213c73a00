using System.Runtime.InteropServices;

namespace DebugTree.Run;

/// <summary>For a process that stands for its child: lives through the signals that would end it, and sees that the child gets them.</summary>
internal sealed class SignalRelay : IDisposable
{
    // These four have the same numbers on every Unix.
    private static readonly (PosixSignal Signal, int Number)[] Signals =
        [(PosixSignal.SIGHUP, 1), (PosixSignal.SIGINT, 2), (PosixSignal.SIGQUIT, 3), (PosixSignal.SIGTERM, 15)];

    private readonly int _child;
    private readonly PosixSignalRegistration[] _registrations;
    private volatile bool _hasHeard;

    public SignalRelay(int child)
    {
        _child = child;
        _registrations = Array.ConvertAll(
            Signals,
            each => PosixSignalRegistration.Create(each.Signal, context => Pass(context, each.Number)));
    }

    public bool HasHeard => _hasHeard;

    public void Dispose() => Array.ForEach(_registrations, static registration => registration.Dispose());

    // A terminal sends a key's signal to the child too, and some programs take a second Ctrl+C as an order to stop at once.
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

    // Windows tells every process of a console.
    private void Pass(PosixSignalContext context, int number)
    {
        context.Cancel = true;
        _hasHeard = true;
        if (!OperatingSystem.IsWindows() && !MayComeFromKey(context.Signal))
            _ = kill(_child, number);
    }
}
