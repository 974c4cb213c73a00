using System.Collections.Concurrent;
using DebugTree.Threading;

namespace DebugTree.Diagnostics;

/// <summary>The line on standard error about a loss that nobody handled.</summary>
internal static class LossNotice
{
    private const int MaxMessageLength = 300;
    private const int LockPatienceMs = 100;
    private const int WritePatienceMs = 1000;

    private static readonly ConcurrentDictionary<(Loss, string), Lazy<Thread?>> Told = new();

    // Standard error may be as blocked as the writer that this is about, so logging leaves the line to a thread.
    // That is a foreground one, which a return from Main waits for.
    public static void WriteOnce(Loss loss, Exception exception)
    {
        var writing = new Lazy<Thread?>(
            () => Background.TryStart("DebugTree notice", () => Write(loss, exception), keepsProcessAlive: true));
        var cause = loss == Loss.BadSetUp ? exception.Message : exception.GetType().Name;
        var thread = Uninterrupted.Run(() => Told.GetOrAdd((loss, cause), writing).Value);

        // A set-up, a flush or a drain has no limit to keep, and may be the last thing that a program does.
        if (loss is Loss.FlushFailed or Loss.WriterBlocked or Loss.BadSetUp)
            Await(thread);
    }

    /// <summary>For the end of the process.</summary>
    public static void AwaitAll()
    {
        foreach (var told in Told.Values)
            Await(told.Value);
    }

    private static void Await(Thread? thread) => Uninterrupted.Run(() => thread?.Join(WritePatienceMs));

    private static void Write(Loss loss, Exception exception)
    {
        try
        {
            var line = $"DebugTree: {Describe(loss, exception)} (Said once. Handle TreeDiagnostics.Error to see each.)";
            var isLocked = RawConsole.IsLockedByAnother(Console.Error, LockPatienceMs);
            var writer = isLocked ? RawConsole.Error() : Console.Error;
            writer.WriteLine(line);
            writer.Flush();
        }
        catch (Exception)
        {
            // This is the last channel: there is nowhere left to report to.
        }
    }

    private static string Describe(Loss loss, Exception exception)
    {
        var message = string.Concat(exception.Message.Take(MaxMessageLength).Select(static c => char.IsControl(c) ? ' ' : c));
        var cause = $"{exception.GetType().Name}: {message}";
        return loss switch
        {
            Loss.RecordingFailed => $"A node could not be recorded. {cause}",
            Loss.FlushFailed => $"A tree could not be written, and is still recorded. {cause}",
            Loss.WriterFailed => $"A stream's writer threw, so its text is lost. {cause}",
            _ => message,
        };
    }
}
