using DebugTree.Diagnostics;
using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>Writes listings to a <see cref="TextWriter"/>.</summary>
internal sealed class WriterTarget(TextWriter writer, TreeFormat format) : ListingTarget(format)
{
    private const int PollMs = 100;
    private const int PollsBeforeBypassing = 10;

    private static Thread? _threadOnOutput;

    private readonly bool _isOutput = writer == Console.Out;
    private readonly bool _isError = writer == Console.Error;
    private bool _wasLockedOut;

    /// <summary>Our thread that is writing a listing to standard output, if any.</summary>
    public static Thread? ThreadOnOutput => Volatile.Read(ref _threadOnOutput);

    public override object Destination => writer;

    public override bool IsConsole => _isOutput || _isError;

    // On Unix, writing to standard error takes the lock of standard output too.
    public override bool IsLockedByCaller => base.IsLockedByCaller || (_isError && Monitor.IsEntered(Console.Out));

    public override void Write(List<OutputItem> items)
    {
        if (IsConsole && IsLockedOut())
        {
            WriteTo(_isOutput ? RawConsole.Output() : RawConsole.Error(), items);
            return;
        }

        using var _ = new UninterruptibleLock(writer);
        if (_isOutput)
            Volatile.Write(ref _threadOnOutput, Thread.CurrentThread);
        try
        {
            WriteTo(writer, items);
        }
        finally
        {
            Interlocked.CompareExchange(ref _threadOnOutput, null, Thread.CurrentThread);
        }
    }

    /// <summary>Waits for the console's lock. True if the process is ending and the lock stays taken.</summary>
    private bool IsLockedOut()
    {
        var polls = _wasLockedOut ? PollsBeforeBypassing : 0;
        while (RawConsole.IsLockedByAnother(writer, polls < PollsBeforeBypassing ? PollMs : 1))
        {
            var isOurs = _isOutput && ThreadOnOutput is not null;
            polls = ProcessEnd.HasBegun && !isOurs ? polls + 1 : 0;
            if (polls > PollsBeforeBypassing)
            {
                _wasLockedOut = true;
                return true;
            }
        }

        _wasLockedOut = false;
        return false;
    }
}
