using DebugTree;

namespace Recipes;

internal static class Sharing
{
    public static async Task Share()
    {
        Directory.SetCurrentDirectory(AppContext.BaseDirectory);
        Tree.Default.RecordTimings = true;
        await CheckOutAsync();

        #region share
        var nodes = Tree.Current.Snapshot();
        TreeFile.Save("run.tree", nodes);
        new TreeExport(ExportKind.Html) { Title = "Checkout" }.Save("run.html", nodes);
        #endregion

        Console.WriteLine(Path.GetFullPath("run.html"));
    }

    public static void SavedFormat() => TreeFile.Write(Console.Out, new TreeNode("order 7",
    [
        new("price") { Result = "12.50", Duration = TimeSpan.FromMilliseconds(1.5) },
        new("[ERR] Declined") { Level = TreeLevel.Error, IsFailed = true, Properties = [new("Tries", 2), new("Amount", 12.50m)] },
    ]));

    private static async Task CheckOutAsync()
    {
        using var request = Tree.Branch("Request /checkout");
        await StepAsync("authenticate", 25, "ann");
        using (var order = Tree.Current.AddBranch("Order 7", new NodeDetails { Properties = [new("Id", 7)] }))
        {
            Tree.Current.AddLeaf("[INF] 3 items in the basket", new NodeDetails { Level = TreeLevel.Information });
            using (Tree.Branch("reserve stock"))
                await Task.WhenAll(ReserveAsync("tea", 40), ReserveAsync("milk", 90), ReserveAsync("scones", 60));
            await PayAsync();
            order.Return("paid");
        }

        await StepAsync("render receipt", 30, "2.1 KB");
    }

    private static async Task ReserveAsync(string item, int milliseconds)
    {
        using var _ = Tree.Branch($"reserve {item}");
        await StepAsync("SELECT stock", milliseconds / 3, 12);
        await StepAsync("UPDATE stock", milliseconds, 1);
    }

    private static async Task PayAsync()
    {
        using var _ = Tree.Branch("Payment");
        using (var first = Tree.Current.AddBranch("POST /charge", new NodeDetails { Properties = [new("Attempt", 1), new("Amount", 12.50m)] }))
        {
            await Task.Delay(120);
            first.Fail(new HttpRequestException("The gateway did not answer.", new TimeoutException()));
        }

        Tree.Current.AddLeaf("[WRN] Trying again", new NodeDetails { Level = TreeLevel.Warning });
        await StepAsync("POST /charge", 50, 200);
    }

    private static async Task StepAsync(string name, int milliseconds, object result)
    {
        using var step = Tree.Branch(name);
        await Task.Delay(milliseconds);
        step.Return(result);
    }
}
