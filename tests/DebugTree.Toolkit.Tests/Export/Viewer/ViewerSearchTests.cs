using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

public sealed class ViewerSearchTests(Browser browser) : ViewerTest(browser)
{
    [Needs("chromium")]
    public async Task AMatchOpensToShowItsChildren()
    {
        await OpenAsync([Samples.Parse("run{parse{read{byte},check},print}")]);
        await SearchAsync("parse");
        await Expect(Selected).ToHaveAttributeAsync("aria-expanded", "false");

        await Selected.Locator(".twist").ClickAsync();
        await Expect(Labels).ToHaveTextAsync(["run +1 more", "parse", "read +1", "check"]);
        await PressAsync("ArrowRight", "ArrowRight", "ArrowRight");

        await Expect(Selected).ToHaveTextAsync("byte");
        await Expect(Status).ToHaveTextAsync("1 match");
        await PressAsync("Escape");
        await Expect(Rows).ToHaveCountAsync(6);
        await Expect(Selected).ToHaveTextAsync("byte");
    }

    [Needs("chromium")]
    public async Task ANodeWithAMatchBeneathItOpensToShowItsOtherChildrenToo()
    {
        await OpenAsync([Samples.Parse("parse{read,parse more,check}")]);
        await SearchAsync("parse");
        await Expect(Labels).ToHaveTextAsync(["parse +2 more", "parse more"]);

        await PressAsync("ArrowDown", "ArrowRight");

        await Expect(Labels).ToHaveTextAsync(["parse", "read", "parse more", "check"]);
    }

    [Needs("chromium")]
    public async Task TheStatusSaysWhichMatchIsSelected()
    {
        await OpenAsync([Samples.Parse("run{a(1),b,a(2),a(3)}")]);

        await SearchAsync("A(");
        await Expect(Status).ToHaveTextAsync("1 of 3 matches");
        await PressAsync("Enter");
        await Expect(Status).ToHaveTextAsync("2 of 3 matches");
        await ClickAsync("Previous match");
        await PressAsync("N");

        await Expect(Status).ToHaveTextAsync("3 of 3 matches");
        await Expect(Selected).ToHaveTextAsync("a(3)");
    }

    [Needs("chromium")]
    public async Task AFileIsFoundByItsNameAndByItsFolderOnlyWithASlash()
    {
        await OpenAsync(
        [
            new TreeNode("Shop.Pay()") { Source = new SourceLocation("/src/store/Billing.cs", 12) },
            new TreeNode("Shop.Open()") { Source = new SourceLocation("/src/store/Doors.cs", 3) },
        ]);

        await SearchAsync("billing.cs");
        await Expect(Labels).ToHaveTextAsync(["Shop.Pay() Billing.cs:12"]);
        await Expect(Rows.Locator("mark")).ToHaveTextAsync("Billing.cs");
        await SearchAsync("store");
        await Expect(Status).ToHaveTextAsync("0 matches");
        await SearchAsync("store/");
        await Expect(Status).ToHaveTextAsync("1 of 2 matches");
    }

    [Needs("chromium")]
    public async Task AMatchIsMarkedInViewHoweverFarIntoItsRowItIs()
    {
        static string Around(char filler, int count) => $"{new string(filler, count)}needle{new string(filler, 200)}";
        TreeNode[] nodes =
        [
            new(Around('x', 300)),
            new(Around('İ', 5000)),
            new(Around('漢', 300)),
            new($"Hay.Stack(text: {Around('x', 300)})") { Result = new string('y', 300) },
            new($"Hay.Stack(text: {new string('y', 300)})") { Result = Around('x', 300) },
            new(new string('y', 300)) { Properties = [new("Text", Around('x', 300))] },
        ];

        foreach (var width in new[] { 1280, 400 })
        {
            await OpenAsync(nodes, width: width);
            await SearchAsync("needle");

            await Expect(Rows.Locator("mark")).ToHaveTextAsync(nodes.Select(_ => "needle"));
            foreach (var (row, mark) in (await Rows.Locator("mark").AllAsync()).Index())
                Assert.True(await IsWholeAsync(mark), $"row {row} at {width} px");
        }
    }

    [Needs("chromium")]
    public async Task AMatchMaySpanACallsMethodAndItsArguments()
    {
        await OpenAsync([new TreeNode("Shop.Pay(id: 7)") { Result = "True" }]);

        await SearchAsync("pay(id");

        await Expect(Rows.Locator("mark")).ToHaveTextAsync(["Pay", "(", "id"]);
    }

    private Task SearchAsync(string query) => Page.Locator("#search").FillAsync(query);
}
