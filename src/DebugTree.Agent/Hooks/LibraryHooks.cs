using DebugTree.Diagnostics;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>For rewritten code: what the hooked methods of other libraries call. Nothing here throws.</summary>
public static class LibraryHooks
{
    /// <summary>At the start of a hooked method.</summary>
    /// <param name="hook">A <see cref="LibraryHook"/>.</param>
    /// <param name="self">The method's <c>this</c>.</param>
    /// <param name="argument">The argument that the hook names, if any.</param>
    /// <returns>What to give the other methods; null if the end does not matter.</returns>
    public static object? Begin(int hook, object? self, object? argument)
    {
        try
        {
            return RecordedProcess.Current is null ? null : Begin((LibraryHook)hook, self, argument);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
            return null;
        }
    }

    /// <summary>From a filter: stores the exception that is leaving the method.</summary>
    /// <param name="exception">What was thrown.</param>
    /// <param name="call">What <c>Begin</c> has returned.</param>
    public static void See(object exception, object? call) => (call as HookedCall)?.Thrown = exception as Exception;

    /// <summary>From a fault handler.</summary>
    /// <param name="call">What <c>Begin</c> has returned.</param>
    public static void Unwind(object? call) => End(call as HookedCall, result: null);

    /// <summary>When the method returns.</summary>
    /// <param name="call">What <c>Begin</c> has returned.</param>
    /// <param name="result">Null unless it is a reference.</param>
    public static void Return(object? call, object? result)
    {
        // A finally block may have thrown and handled that exception.
        (call as HookedCall)?.Thrown = null;
        End(call as HookedCall, result);
    }

    private static HookedCall? Begin(LibraryHook hook, object? self, object? argument) => hook switch
    {
        LibraryHook.TestServerSend => ServedRequest.NoteTestServerSender(self),
        LibraryHook.DetachedWork => new DetachedWork(),
        LibraryHook.LoggerLog => LogLibraries.BeginLogger(argument),
        LibraryHook.SerilogEmit => LogLibraries.BeginSerilog(argument),
        LibraryHook.SerilogForward => new LoggingCall(isShown: LoggingCall.Outermost is null),
        LibraryHook.NLogWrite => LogLibraries.BeginNLog(argument),
        LibraryHook.NLogTargetWrite => LogLibraries.AcceptNLog(),
        LibraryHook.DbCommandExecute => DatabaseCommand.Begin(self),
        _ => TestRunners.Begin(hook, self, argument),
    };

    private static void End(HookedCall? call, object? result)
    {
        try
        {
            call?.End(result);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }
}
