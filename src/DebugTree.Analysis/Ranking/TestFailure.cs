using System.Globalization;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>A call that a failure's exception has left.</summary>
/// <param name="Line">Where in it that happened; 0 if that is not known.</param>
internal sealed record FailureFrame(TreeNode Call, int Line);

/// <summary>A failed test or program, as its tree has it.</summary>
/// <param name="Root">Without its children. Only a label, if the tree has given way.</param>
/// <param name="Message">The runner's, or else the exception's.</param>
/// <param name="Frames">Outermost first.</param>
internal sealed record TestFailure(TreeNode Root, string? Message, List<FailureFrame> Frames)
{
    private const int WantedRows = 2_000;

    /// <summary>Whether the exception is that of a test framework or an assertion library.</summary>
    public bool IsAssertion { get; private init; }

    public static TestFailure Of(IShownRun run, long id, string label)
    {
        if (run.OutlineOf(id, skip: 0, WantedRows) is not { } top)
            return new TestFailure(new TreeNode(label), null, []);

        // A crash or a logged error is a failure further down.
        var failed = top.All().FirstOrDefault(static each => each.Node.IsFailed) ?? top;
        var path = FailurePath.CallsLeftBy(failed);
        for (var above = failed.Parent; above is not null; above = above.Parent)
            path.Insert(0, above);

        var exception = FailurePath.ExceptionOf(failed);
        var calls = path.Select(static each => each.Node).Where(static each => each.Call is not null).ToList();
        var frames = calls.Select((call, i) =>
            new FailureFrame(call, i + 1 < calls.Count ? calls[i + 1].CallerLine : LineOfThrow(call, exception)));
        return new TestFailure(top.Node, RunnersMessageIn(top) ?? exception?.Summary, [.. frames])
        {
            IsAssertion = exception?.TypeName is { } type
                && (type.Contains("Assert") || type.StartsWith("Xunit.Sdk.", StringComparison.Ordinal)),
        };
    }

    private static string? RunnersMessageIn(OutlineNode top)
    {
        const string Start = VerdictText.Subject + VerdictText.BeforeMessage;
        var line = top.Children.FindLast(static each => each.Node.Label.StartsWith(Start, StringComparison.Ordinal));
        return line?.Node.Label[Start.Length..];
    }

    // Only the stack trace has it. Frames above this call's are those of untraced accessors and of other code.
    private static int LineOfThrow(TreeNode call, ExceptionInfo? exception)
    {
        if (call.Source is not { } source)
            return 0;

        var names = call.Call!.Method.Replace("new ", "").Split('.').Where(static name => name != "lambda");
        var place = $"{source.File}:line ";
        var frame = exception?.Trace.Split('\n')
            .FirstOrDefault(line => line.Contains(place) && names.All(line.Contains));
        var start = frame is null ? 0 : frame.LastIndexOf(place, StringComparison.Ordinal) + place.Length;
        var number = frame.AsSpan(start);
        return int.TryParse(number, CultureInfo.InvariantCulture, out var found) ? found : 0;
    }
}
