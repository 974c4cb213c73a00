using System.Globalization;

namespace DebugTree.Rendering;

/// <summary>Replaces each run of framework frames in a stack trace with a line that counts them.</summary>
internal static class FrameworkFrames
{
    private const string FrameStart = "at ";

    private static readonly string[] Frameworks =
    [
        "System.", "Microsoft.", "Internal.", "Interop.", "lambda_method", "InvokeStub_",
        "Xunit.", "NUnit.", "TUnit.", "Serilog.", "NLog.", "Grpc.", "Polly.", "MediatR.", "Autofac.", "Castle.",
        "Npgsql.", "MySqlConnector.", "Dapper.", "Newtonsoft.", "Swashbuckle.", "FluentValidation.", "AutoMapper.",
    ];

    public static string Fold(string text, string ellipsis)
    {
        if (text.IndexOf('\n') < 0)
            return text;

        var folded = new List<string>();
        var run = new List<string>();
        foreach (var line in text.Split('\n'))
        {
            if (IsFrameworkFrame(line) || IsAwaitMarker(line))
            {
                run.Add(line);
                continue;
            }

            EndRun(run, folded, ellipsis);
            folded.Add(line);
        }

        EndRun(run, folded, ellipsis);
        return string.Join("\n", folded);
    }

    private static void EndRun(List<string> run, List<string> folded, string ellipsis)
    {
        var frames = run.FindAll(static line => !IsAwaitMarker(line));
        run.Clear();
        if (frames.Count < 2)
        {
            folded.AddRange(frames.FindAll(static frame => !IsOurs(frame)));
            return;
        }

        var indentation = frames[0].Substring(0, frames[0].IndexOf(FrameStart, StringComparison.Ordinal));
        folded.Add($"{indentation}{ellipsis} {frames.Count.ToString(CultureInfo.InvariantCulture)} framework frames");
    }

    private static bool IsAwaitMarker(string line) =>
        line.TrimStart().StartsWith("--- End of stack trace from previous location", StringComparison.Ordinal);

    private static bool IsFrameworkFrame(string line)
    {
        var frame = line.TrimStart();
        if (frame.Length == line.Length || !frame.StartsWith(FrameStart, StringComparison.Ordinal))
            return false;

        if (IsOurs(frame))
            return true;

        var method = frame.Substring(FrameStart.Length);
        var hasFrameworksName = Array.Exists(Frameworks, name => method.StartsWith(name, StringComparison.Ordinal));
        return hasFrameworksName && !HasLocalSource(method);
    }

    // Such a frame is there only because the request is recorded.
    private static bool IsOurs(string line) =>
        line.TrimStart().StartsWith($"{FrameStart}DebugTree.AspNetCore.", StringComparison.Ordinal);

    // An application may be called Microsoft.Something too. Packages that come with symbols have their sources under
    // /_/.
    private static bool HasLocalSource(string method)
    {
        var location = method.IndexOf(") in ", StringComparison.Ordinal);
        return location >= 0 && !method.AsSpan(location).StartsWith(") in /_/".AsSpan());
    }
}
