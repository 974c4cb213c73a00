using System.CommandLine;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary><c>debugtree why</c>.</summary>
internal static class WhyCommand
{
    // Coverage has no limit, and a test that is run again records more.
    private const int RecordedCallsOfTest = 1000;

    public static Command Create()
    {
        var noRerun = OptionFactory.Flag("--no-rerun", "Do not run failing tests a second time for their statements.");
        var noEdits = OptionFactory.Flag("--no-edits", "Do not count edits that are not committed as evidence.");
        var command = new Command("why", "Runs the tests, and ranks the methods and lines most likely to be at fault.")
        {
            AnswerOutput.Json, noRerun, noEdits,
        };
        var optionSet = new RunOptionSet(command);
        command.SetAction(parsed =>
        {
            var options = optionSet.Read(parsed, RecordedCallsOfTest) with { Covers = true };
            var output = new AnswerOutput(parsed);
            using var run = new TracedRun(options, output: null);
            var status = run.Execute();
            if (run.Recording is not { } folder)
                return status;

            if (!parsed.GetValue(noEdits) && status != 0)
                EditsFile.Write(folder, GitEdits.In(Environment.CurrentDirectory));
            Answer(run, options, folder, output, status, mayRerun: !parsed.GetValue(noRerun));
            return status;
        });
        return command;
    }

    // The run's own reader has told of any loss.
    private static RecordingReader Open(string folder) => new(folder, static _ => { });

    private static IEnumerable<string> RemarksOn(Diagnosis diagnosis, int status, bool hasRerun)
    {
        if (diagnosis.FailedCount == 0 && status != 0)
            yield return $"The command ended with status {status}, but no traced call failed. "
                + "Its own output may say why.";
        if (hasRerun && !diagnosis.Coverage.Reruns.Exists(static test => test.Name.Length > 0))
            yield return "The second run did not come to the failing tests. "
                + $"For statements, add --lines {AnswerText.Line(diagnosis.Suspects[0].Method.Pattern, 200)}.";
    }

    private static void Answer(
        TracedRun run, RunOptions options, string folder, AnswerOutput output, int status, bool mayRerun)
    {
        Masking.IsEnabled = options.Masks;
        using var first = Open(folder);
        var diagnosis = new Diagnosis(new RecordedRun(first));
        var hasRerun = mayRerun && !run.WasSignalled && TestRerun.TryRun(run, options, diagnosis);
        using var second = hasRerun ? Open(folder) : null;
        diagnosis = second is null ? diagnosis : new Diagnosis(new RecordedRun(second));
        var answer = new WhyAnswer(diagnosis, AnswerOutput.CommandFor(file: null))
        {
            Remarks = run.WasSignalled ? [] : [.. RemarksOn(diagnosis, status, hasRerun)],
            IsKept = run.KeepsRecording,
        };
        var links = answer.Suspects.ConvertAll(static suspect => (suspect.Title, suspect.CallId));
        var ids = links.Select(static link => link.CallId)
            .Concat(diagnosis.Failures.Select(failure => diagnosis.Coverage.LatestFailureOf(failure.Root.RecordedId)));
        output.Write(() => answer.ToText(), answer.ToJson, () => ViewerPage.Around(diagnosis.Run, [.. ids], links));
    }
}
