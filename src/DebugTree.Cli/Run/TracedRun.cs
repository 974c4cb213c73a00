using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>One run: starts the command, serves its processes until it ends, and reports what was not traced.</summary>
internal static class TracedRun
{
    private const string NoCalls =
        "No call was recorded: no traced method ran, or the process was killed in its first moments.";

    private const string UnseenFailure =
        "The command has failed, but no tree passes the filters. "
        + "A timeout, or a test runner's own check, leaves no mark in a tree.";

    /// <returns>The command's exit status.</returns>
    public static int Execute(RunOptions options, RunOutput output)
    {
        WarmUp.Start();
        var warnings = new Warnings();
        var preparer = new ProgramPreparer(options, warnings);
        using var collector = new Collector(output);
        using var server = new PipeServer(options, preparer, collector, warnings);
        using var process = CommandLauncher.Start(options.Command, server.PipeName, out var status);
        if (process is null)
            return status;

        using (var signals = new SignalRelay(process.Id))
            collector.Run(process, wasSignalled: () => signals.HasReceivedSignal);

        output.Finish();
        if (!preparer.WasHookLoaded)
            warnings.Write(NothingTracedReason.Explain(process.StartInfo.FileName, options.Command));
        if (preparer.RestartCount > 0 && WhyNothingShows(output, process.ExitCode) is { } reason)
            warnings.Write(reason);
        preparer.Finish(isInUse: !collector.HasSeenAllEnd(preparer.RestartCount));
        return process.ExitCode;
    }

    private static string? WhyNothingShows(RunOutput output, int status)
    {
        if (output.TreeCount == 0)
            return NoCalls;
        if (status != 0 && !output.HasShown)
            return UnseenFailure;
        return null;
    }
}
