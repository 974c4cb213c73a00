using System.Reflection;

namespace DebugTree.Tests;

/// <summary>
/// Each program of the corpus notes what it can observe of itself, which must be the same once it is traced.
/// </summary>
/// <remarks>
/// One has a traced handler of first-chance exceptions, which would record into the tree of any test that throws.
/// </remarks>
[Collection(nameof(Alone))]
public class CorpusTests
{
    public static IEnumerable<object[]> Programs =>
        from file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Corpus")).Order()
        from isOptimised in new[] { false, true }
        select new object[] { Path.GetFileName(file), isOptimised };

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task TracingChangesNothingThatAProgramCanSee(string file, bool isOptimised)
    {
        using var sample = new Sample(
            await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Corpus", file)), isOptimised);
        var expected = await ObserveAsync(sample, new TreeBuilder());

        var report = sample.Rewrite(everyMethod: true);

        var tree = new TreeBuilder();
        Assert.Empty(report.Untraced);
        Assert.True(expected.Count > 5);
        Assert.Equal(expected, await ObserveAsync(sample, tree));
        Assert.Equal(expected, await ObserveAsync(sample, new TreeBuilder { IsEnabled = false }));
        Assert.True(Shape.Everything(tree.Snapshot()).Count() > 5);
        Assert.DoesNotContain(Shape.Everything(tree.Snapshot()), node => node.IsOpen);
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public async Task NorDoesRecording(string file, bool isOptimised)
    {
        using var sample = new Sample(
            await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Corpus", file)), isOptimised);
        var expected = await ObserveAsync(sample, new TreeBuilder());

        var program = sample.LoadForRun(lines: ["*"]);
        var trees = await InProcessRun.RecordAsync(
            async () => Assert.Equal(expected, await ObserveAsync(program, new TreeBuilder())));

        Assert.True(Shape.Everything(trees).Count() > 5);
        Assert.DoesNotContain(Shape.Everything(trees), node => node.IsOpen);
    }

    private static Task<List<string>> ObserveAsync(Sample sample, TreeBuilder tree) =>
        ObserveAsync(sample.Load(), tree);

    private static async Task<List<string>> ObserveAsync(Assembly program, TreeBuilder tree)
    {
        var notes = new List<string>();
        var run = program.GetType("Corpus").GetMethod("Run");
        using (Tree.Use(tree))
            await Task.Run(() => Invoke() as Task ?? Task.CompletedTask).WaitAsync(Gate.Patience);
        return notes;

        object Invoke() => run.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [notes], null);
    }
}
