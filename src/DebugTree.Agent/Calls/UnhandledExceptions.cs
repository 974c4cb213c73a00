using System.Runtime.CompilerServices;
using DebugTree.Recording;

namespace DebugTree.Agent;

/// <summary>Makes sure that the exception which ends the process is a failure of some tree.</summary>
internal static class UnhandledExceptions
{
    private static readonly ConditionalWeakTable<Exception, LastCall> LastCalls = [];

    public static void NoteLeft(Exception exception, Branch call, bool isFailure) =>
        LastCalls.AddOrUpdate(exception, new LastCall(call, isFailure));

    public static void Record(RecordedProcess process, Exception exception)
    {
        RecordedCall.EndCallsLeftBy(exception);
        if (!LastCalls.TryGetValue(exception, out var last))
            RecordingSink.AddUnhandled(process.Sink.PlaceIn(process.Position.Frame?.Target), exception, withText: true);
        else if (!last.IsFailure)
            RecordingSink.AddUnhandled(process.Sink.PlaceIn(last.Branch), exception, withText: false);
    }

    /// <summary>The outermost call that an exception has left so far.</summary>
    private sealed record LastCall(Branch Branch, bool IsFailure);
}
