using System.Collections.Concurrent;
using DebugTree.Threading;

namespace DebugTree.Diagnostics;

/// <summary>The line on standard error about a loss that nobody handled.</summary>
internal static class LossWarning
{
    private const int MaxMessageLength = 300;
    private const int LockTimeoutMs = 100;
    private const int WriteTimeoutMs = 1000;

    private static readonly ConcurrentDictionary<(LossKind, string), Lazy<Thread?>> Written = new();

    // Standard error may be blocked too, so another thread writes the line. It is a foreground thread, so a return from
    // Main waits for it.
    public static void WriteOnce(LossKind loss, Exception exception)
    {
        var writing = new Lazy<Thread?>(
            () => BackgroundWork.TryStart("DebugTree notice", () => Write(loss, exception), keepsProcessAlive: true));
        var cause = loss == LossKind.BadSetUp ? exception.Message : exception.GetType().Name;
        var thread = Uninterrupted.Run(() => Written.GetOrAdd((loss, cause), writing).Value);

        // These may be the last thing that a program does, and are not on a logging call's path. So wait for the line.
        if (loss is LossKind.FlushFailed or LossKind.WriterBlocked or LossKind.BadSetUp)
            Await(thread);
    }

    /// <summary>For the end of the process.</summary>
    public static void AwaitAll()
    {
        foreach (var written in Written.Values)
            Await(written.Value);
    }

    private static void Await(Thread? thread) => Uninterrupted.Run(() => thread?.Join(WriteTimeoutMs));

    private static void Write(LossKind loss, Exception exception)
    {
        try
        {
            var line = $"DebugTree: {Describe(loss, exception)} (Said once. Handle TreeDiagnostics.Error to see each.)";
            var isLocked = RawConsole.IsLockedByAnother(Console.Error, LockTimeoutMs);
            var writer = isLocked ? RawConsole.Error() : Console.Error;
            writer.WriteLine(line);
            writer.Flush();
        }
        catch (Exception)
        {
            // This is the last channel: there is nowhere left to report to.
        }
    }

    private static string Describe(LossKind loss, Exception exception)
    {
        var message =
            string.Concat(exception.Message.Take(MaxMessageLength).Select(static c => char.IsControl(c) ? ' ' : c));
        var cause = $"{exception.GetType().Name}: {message}";
        return loss switch
        {
            LossKind.RecordingFailed => $"A node could not be recorded. {cause}",
            LossKind.FlushFailed => $"A tree could not be written, and is still recorded. {cause}",
            LossKind.WriterFailed => $"A stream's writer threw, so its text is lost. {cause}",
            _ => message,
        };
    }
}
