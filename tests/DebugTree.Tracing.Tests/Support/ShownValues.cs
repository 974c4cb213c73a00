namespace DebugTree.Tests;

/// <summary>Passes values to a traced method, under the attribute and in a recording.</summary>
internal static class ShownValues
{
    /// <summary>
    /// The table has a line for each value: its code, an arrow and its text. Nothing may be thrown meanwhile, since a
    /// debugger would stop at that.
    /// </summary>
    public static async Task AssertAsync(string table, string types = "", string usings = "")
    {
        using var reports = new Reports();
        var cases = table.Replace("\n    → ", " → ").Split('\n').Select(line => line.Split(" → ")).ToList();
        var source = $$"""
            {{usings}}
            {{string.Concat(cases.Select(each => $"Watch.Show({each[0]});\n"))}}
            [Traced] class V { public static void Show(object v) { } }
            static class Watch
            {
                public static void Show(object value)
                {
                    var thread = Environment.CurrentManagedThreadId;
                    Exception thrown = null;
                    AppDomain.CurrentDomain.FirstChanceException += Note;
                    V.Show(value);
                    AppDomain.CurrentDomain.FirstChanceException -= Note;
                    if (thrown is not null)
                        V.Show($"{value.GetType().Name} threw {thrown.GetType().Name}");

                    void Note(object sender, System.Runtime.ExceptionServices.FirstChanceExceptionEventArgs args) =>
                        thrown ??= Environment.CurrentManagedThreadId == thread ? args.Exception : null;
                }
            }
            {{types}}
            """;

        var listing = (await Sample.TreeAsync(source)).PeekString();

        var expected = cases.Select(each => $"V.Show(v: {each[1]})").ToList();
        Assert.All(expected.Zip(listing.Split('\n')), pair => Assert.Equal(pair.First, pair.Second));
        Assert.Equal(string.Join('\n', expected), listing);
        Assert.Equal(listing, await Sample.RecordedListingAsync(source));
        Assert.Empty(reports.Errors);
    }
}
