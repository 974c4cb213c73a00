using DebugTree.Diagnostics;
using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>Writes listings to a <see cref="TextWriter"/>.</summary>
internal sealed class WriterTarget(TextWriter writer, TreeFormat format) : ListingTarget(format)
{
    private const int LookEveryMs = 100;
    private const int LooksBeforeBypassing = 10;

    private static Thread? _threadOnOutput;

    private readonly bool _isOutput = writer == Console.Out;
    private readonly bool _isError = writer == Console.Error;
    private bool _wasLockedOut;

    /// <summary>The thread of ours that is in the middle of a listing on standard output. It is worth waiting for.</summary>
    public static Thread? ThreadOnOutput => Volatile.Read(ref _threadOnOutput);

    public override object Destination => writer;

    public override bool IsConsole => _isOutput || _isError;

    // On Unix, writing to standard error takes the lock of standard output too.
    public override bool IsLockedByCaller => base.IsLockedByCaller || (_isError && Monitor.IsEntered(Console.Out));

    public override void Write(List<Delivery> deliveries)
    {
        if (IsConsole && IsLockedOut())
        {
            WriteTo(_isOutput ? RawConsole.Output() : RawConsole.Error(), deliveries);
            return;
        }

        using var _ = new QuietLock(writer);
        if (_isOutput)
            Volatile.Write(ref _threadOnOutput, Thread.CurrentThread);
        try
        {
            WriteTo(writer, deliveries);
        }
        finally
        {
            Interlocked.CompareExchange(ref _threadOnOutput, null, Thread.CurrentThread);
        }
    }

    /// <summary>Waits for the console's lock. True if the process is ending, and whoever has it does not let go.</summary>
    private bool IsLockedOut()
    {
        var looks = _wasLockedOut ? LooksBeforeBypassing : 0;
        while (RawConsole.IsLockedByAnother(writer, looks < LooksBeforeBypassing ? LookEveryMs : 1))
        {
            var isOurs = _isOutput && ThreadOnOutput is not null;
            looks = ProcessEnd.HasBegun && !isOurs ? looks + 1 : 0;
            if (looks > LooksBeforeBypassing)
            {
                _wasLockedOut = true;
                return true;
            }
        }

        _wasLockedOut = false;
        return false;
    }
}
