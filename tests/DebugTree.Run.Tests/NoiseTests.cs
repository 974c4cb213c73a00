namespace DebugTree.Tests;

public sealed class NoiseTests : RunTest
{
    private static string[] Order => ["dotnet", Child.Built("Till.Ledger"), "order"];

    private static string[] Depot =>
        ["dotnet", Child.Built("Till.Depot"), "--urls=http://127.0.0.1:0", "--UntilEndOfInput=true"];

    [Fact]
    public async Task TheListingLeavesOutWhatHasNothingToTellAndTheRecordingKeepsIt()
    {
        var run = Start([], Order);
        var search = Child.Program("DebugTree.Cli", "search", "--last", "new Order|lambda|Pack");
        run.Environment["DEBUGTREE_CACHE"] = search.Environment["DEBUGTREE_CACHE"] = Scratch["cache"];

        var listed = await Child.RunAsync(run);
        var found = await Child.RunAsync(search);

        Assert.Equal(
            """
            Program.Main(args: ["order"])
            └╼ Desk.TakeAsync()
              └╼ Desk.Handle(order: Order { Customer = "Ann Example", Article = "Teapot", Count = 2 }, note: "short")
                ├╼ Desk.Price(order: Order { … }, note: "short") = 7
                │ └╼ Desk.Pack(order: Order { … }) = 2
                │   └╼ new Parcel(weight: 2)
                │     └╼ Desk.Weigh(weight: 2) = 2
                └╼ Desk.Handle.lambda(price: 7) = False
            """,
            Steady(listed.Errors));
        Assert.Contains("new Order(Customer: \"Ann Example\"", found.Output);
        Assert.Contains("Desk.Handle.lambda() = 7", found.Output);
        Assert.Contains("Desk.Pack(order: Order { Customer = ", found.Output);
    }

    [Fact]
    public async Task APatternCanNameConstructors()
    {
        var outcome = await RunAsync(["--include", "Till.Desk.*", "--include", "new Order"], Order);

        Assert.Contains("╼ new Order(Customer: \"Ann Example\", Article: \"Teapot\", Count: 2)", outcome.Errors);
    }

    [Fact]
    public async Task ARequestsServicesAreDisposedInItsOwnTree()
    {
        using var service = new Child(Start(["-o", Scratch["run.tree"]], Depot));
        using var client = new HttpClient { BaseAddress = new Uri((await service.WaitForAsync("http:")).Trim()) };

        await client.GetAsync("/trolley");
        service.Input.Close();
        await service.EndAsync();

        var trees = TreeFile.Open(Scratch["run.tree"], Assert.Fail);
        var disposing = trees.Single(root => root.Children.Any(child => child.Label == "Trolley.Dispose()"));
        Assert.Equal("GET /trolley", disposing.Label);
        Assert.All(trees, root => Assert.Matches("^(GET /trolley|Program.Main)", root.Label));
    }

    [Fact]
    public async Task WithoutAspNetCoreEachStepOfAWorkerIsATree()
    {
        var trees = await TreesAsync([], "dotnet", Child.Built("Till.Ledger"), "audit");

        Assert.Equal(
            ["SELECT 1", "Desk.Weigh(weight: 1)", "Program.Main(args: [\"audit\"])"],
            trees.Select(root => root.Label));
    }

    [Fact]
    public async Task EachTurnOfABusyWorkerIsPrintedAsATree()
    {
        using var service = new Child(Start([], [.. Depot, "--HasWorker=true"]));

        await service.WaitForErrorAsync("Swept 4");
        service.Input.Close();
        var outcome = await service.EndAsync();

        Assert.Contains(
            """

            Sweeper
            ├╼ Sweeper.SweepAsync(aisle: 3)
            │ └╼ Pricing.Parse(price: "3") = 3
            └╼ [WRN] Swept 3

            """,
            Steady(outcome.Errors));
    }
}
