using DebugTree;

await Shop.PriceAsync("tea");
Tree.Format.ShowSource = true;
Tree.FlushPrint();

[Traced]
internal static class Shop
{
    public static async Task<int> PriceAsync(string item)
    {
        await Task.Yield();
        Tree.Leaf("by hand");
        return Twice(item.Length);
    }

    private static int Twice(int n) => 2 * n;
}

internal partial class Program
{
    [Traced]
    private static void Descend() => Tree.Default.Enter();

    // The analyzer warns of both, though this project does not reference the core itself.
    private static void Forget(int n) => Tree.Branch("step " + n);
}
