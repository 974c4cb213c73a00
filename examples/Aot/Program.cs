using System.Runtime.CompilerServices;
using DebugTree;

Console.OutputEncoding = System.Text.Encoding.UTF8;
Tree.Default.FlushOnExit();

using var main = Tree.Branch();
Tree.Value(RuntimeFeature.IsDynamicCodeCompiled);
Tree.Value((1, new HashSet<int> { 2 }), "tuple");
await Task.Run(() =>
{
    using var half = Tree.Branch($"half of {3}");
    half.Return(1.5);
});
await SumAsync([1, 2], DayOfWeek.Monday);

// Native AOT cannot tell that an exception leaves a branch, so the branch stays unmarked.
try
{
    using var parse = Tree.Branch("parse");
    throw new FormatException();
}
catch (FormatException)
{
    Tree.Leaf("handled");
}

[Traced]
static async Task<long> SumAsync(int[] items, DayOfWeek day)
{
    await Task.Yield();
    return Halves(items, day.ToString()).Sum();
}

[Traced]
static IEnumerable<long> Halves(int[] items, string name)
{
    foreach (var item in items)
        yield return (item + name.Length) / 2;
}
