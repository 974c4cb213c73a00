using System.IO.Pipelines;
using System.Text;
using DebugTree.Analysis;
using DebugTree.Cli;

namespace DebugTree.Tests;

/// <summary>Runs the command in this process, from the solution's folder, with standard streams of its own.</summary>
internal static class Command
{
    // The command's options are static objects, which two parsers must not set up at once.
    private static readonly Lock OneAtATime = new();

    static Command() => Directory.SetCurrentDirectory(Child.Root);

    public static Task<Child.Outcome> RunAsync(params string[] args) => PipeAsync("", args);

    public static Task<Child.Outcome> PipeAsync(string input, params string[] args) =>
        PipeAsync(Encoding.UTF8.GetBytes(input), args);

    public static Task<Child.Outcome> PipeAsync(byte[] input, params string[] args)
    {
        var outcome = new TaskCompletionSource<Child.Outcome>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(() => outcome.SetResult(Run(input, args)), App.StackSize).Start();
        return outcome.Task;
    }

    /// <summary>
    /// Follows a pipe that stays open after a text, with a fast clock, until a tree with a label comes.
    /// </summary>
    public static async Task<TreeNode> FollowAsync(string text, string label)
    {
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 0));
        await pipe.Writer.WriteAsync(Encoding.UTF8.GetBytes(text));
        StandardStreams.Redirect(pipe.Reader.AsStream(), Stream.Null, TextWriter.Null);
        var options = new ReadOptions { Format = InputFormat.Log, TickInterval = TimeSpan.FromMilliseconds(50) };
        try
        {
            return await Task.Run(() => new FollowedLogs(["-"], options).Read().First(root => root.Label == label))
                .WaitAsync(Gate.Patience);
        }
        finally
        {
            await pipe.Writer.CompleteAsync();
        }
    }

    /// <summary>The trees of a run that must succeed, through the saved format.</summary>
    public static async Task<IReadOnlyList<TreeNode>> TreesAsync(params string[] args)
    {
        var outcome = await RunAsync([.. args, "--to", "tree"]);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return TreeFile.Read(new StringReader(outcome.Output));
    }

    /// <summary>A file's trees as every command gets them.</summary>
    public static List<TreeNode> Read(string path, ReadOptions options) =>
        [.. Sources.Reading([path], options).Select(WholeTrees.Of)];

    public static string Input(string name) =>
        Path.Combine(Child.Root, "tests", "DebugTree.Cli.Tests", "Samples", name);

    private static Child.Outcome Run(byte[] input, string[] args)
    {
        var (output, errors) = (new MemoryStream(), new StringWriter());

        // A pipe cannot seek.
        StandardStreams.Redirect(new ReadOnlyStream(new MemoryStream(input).Read), output, errors);
        lock (OneAtATime)
        {
            var status = App.Run(args);
            return new(
                status,
                Encoding.UTF8.GetString(output.ToArray()).ReplaceLineEndings("\n"),
                errors.ToString().ReplaceLineEndings("\n"));
        }
    }
}
