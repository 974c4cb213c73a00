using System.Text;
using DebugTree.Cli;
using DebugTree.Logs;

namespace DebugTree.Tests;

public sealed class FollowTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("rename")]
    [InlineData("delete")]
    [InlineData("overwrite")]
    public async Task FollowingGoesOnInTheFileThatIsAtThePath(string rotation)
    {
        var path = _scratch.Write("mill.log", Event("first"));
        using var trees = Follow(path);
        Assert.Equal("[INF] first", await NextAsync(trees));

        // A longer, an equally long and a shorter file, each with a byte-order mark.
        foreach (var (index, message) in new[] { "much longer", "just as big", "tiny" }.Index())
        {
            if (rotation == "rename")
                File.Move(path, $"{path}.{index}");
            else if (rotation == "delete")
                File.Delete(path);
            Write(path, FileMode.Create, "\ufeff" + Event(message));

            Assert.Equal($"[INF] {message}", await NextAsync(trees));
        }
    }

    [Fact]
    public async Task ARenamedFileIsReadUntilItsSuccessorHasText()
    {
        var path = _scratch.Write("mill.log", Event("first"));
        using var trees = Follow(path);
        await NextAsync(trees);

        File.Move(path, path + ".1");
        Write(path, FileMode.Create, "");
        Write(path + ".1", FileMode.Append, Event("late"));
        Assert.Equal("[INF] late", await NextAsync(trees));

        Write(path + ".1", FileMode.Append, Event("last").TrimEnd());
        Write(path, FileMode.Append, Event("new"));
        Assert.Equal(("[INF] last", "[INF] new"), (await NextAsync(trees), await NextAsync(trees)));
    }

    [Fact]
    public void ASlowRequestThatFailsIsShownFromItsStartAndToItsEnd()
    {
        var reader = new LogReader(LogSettings.ForJson());
        var trees = new LogTrees(streaming: true, isWanted: root => root.HasFailure);
        List<TreeNode> AfterSilence(string id, string level, string message)
        {
            reader.Add($$"""{"@t":"08:00:00","RequestId":"{{id}}","@l":"{{level}}","@m":"{{message}}"}""", 1);
            trees.Add(reader.Take());
            return [.. Enumerable.Range(0, 30).SelectMany(_ => trees.Tick())];
        }

        Assert.Empty(AfterSilence("r", "Info", "Start"));
        Assert.Equal("Request r{[INF] Start,[ERR] Jammed}", Shape.Of(AfterSilence("r", "Error", "Jammed")));
        Assert.Empty(AfterSilence("other", "Info", "Fine"));

        var end = Assert.Single(AfterSilence("r", "Info", "End"));
        Assert.Equal(("[INF] End", true), (end.Children.Single().Label, end.IsContinued));
        Assert.Empty(trees.Finish());
    }

    private static string Event(string message) => $$"""{"@t":"2031-06-01T08:00:00Z","@m":"{{message}}"}""" + "\n";

    private static IEnumerator<TreeNode> Follow(string path)
    {
        var options = new ReadOptions { Format = InputFormat.Log, TickInterval = TimeSpan.FromMilliseconds(20) };
        return new FollowedLogs([path], options).Read().GetEnumerator();
    }

    private static async Task<string> NextAsync(IEnumerator<TreeNode> trees)
    {
        Assert.True(await Task.Run(trees.MoveNext).WaitAsync(Gate.Patience));
        return trees.Current.Label;
    }

    private static void Write(string path, FileMode mode, string text)
    {
        using var file = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        file.Write(Encoding.UTF8.GetBytes(text));
    }
}
