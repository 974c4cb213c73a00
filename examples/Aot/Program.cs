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
