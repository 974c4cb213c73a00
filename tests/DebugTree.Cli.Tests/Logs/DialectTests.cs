using System.Text;
using DebugTree.Cli;

namespace DebugTree.Tests;

public sealed class DialectTests(DialectLogs logs) : IClassFixture<DialectLogs>
{
    private static readonly Dictionary<string, string> SettingForIds = new()
    {
        ["console"] = "IncludeScopes",
        ["serilog-file"] = "{RequestId}",
        ["serilog-console"] = "{RequestId}",
        ["nlog"] = "${scopeproperty:RequestId}",
        ["log4net"] = "%property{RequestId}",
        ["log4net-level-first"] = "%property{RequestId}",
    };

    public static TheoryData<string> All => [.. Dialects.Names];

    [Theory]
    [MemberData(nameof(All))]
    public void EachRequestThatCanBeToldApartIsOneTreeWithItsStatusAndDuration(string dialect)
    {
        var log = Read(dialect);
        var requests = log.Roots.Where(root => root.Level is null).OrderBy(root => root.Label).ToList();
        var count = SettingForIds.ContainsKey(dialect) ? DialectLogs.Alone : DialectLogs.Requests;

        Assert.Equal(
            Enumerable.Range(0, count)
                .Select(id => ($"Request /orders/{id}", id % 2 == 0 ? "GET 200" : "GET 500", id % 2 == 1)),
            requests.Select(root => (root.Label, root.Result, root.IsFailed)));
        Assert.Equal(
            Read("clef").Roots.Where(root => root.Level is null).OrderBy(root => root.Label).Take(count)
                .Select(root => root.Duration),
            requests.Select(root => root.Duration));
        Assert.All(requests, (root, id) =>
        {
            var basket = Assert.Single(root.Find(node => node.Label.Contains("Basket"))).Node.Label;
            Assert.Matches($"""Basket {id} of "?Zoë"? costs {id}\.50\sError: only a second line$""", basket);
            Assert.Equal(id % 2 == 0 ? 5 : 6, root.Find(node => node.Level is not null).Count());
        });
    }

    [Theory]
    [MemberData(nameof(All))]
    public void NoEventIsLostOrMadeUpAndEachExceptionIsWithItsError(string dialect)
    {
        var events = Read(dialect).Events;
        var errors = events.Where(node => node.Level == TreeLevel.Error).ToList();

        Assert.Equal(logs["clef"].Count(c => c == '\n'), events.Count);
        Assert.Equal(
            [1, 3, 5],
            errors.Select(error => int.Parse(error.Exception.Summary.Replace("System.IO.IOException: declined ", "")))
                .Order());
        Assert.All(errors, error => Assert.EndsWith("thrown by the application.", error.Label));
        Assert.All(errors, error => Assert.Contains("System.TimeoutException: no answer", error.Exception.Trace));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void OnlyALogWithoutIdsGetsAWarningAndThatNamesTheSetting(string dialect)
    {
        var warnings = Read(dialect).Warnings;

        if (SettingForIds.TryGetValue(dialect, out var setting))
            Assert.Contains(setting, Assert.Single(warnings));
        else
            Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("console-scopes")]
    [InlineData("console-colours")]
    [InlineData("mel")]
    [InlineData("mel-indented")]
    [InlineData("clef")]
    [InlineData("classic")]
    [InlineData("ecs")]
    [InlineData("serilog-properties")]
    public void AUsersScopeNestsAndTagsAndBaggageDoNot(string dialect)
    {
        var request = Read(dialect).Roots.Single(root => root.Label == "Request /orders/3");

        Assert.Equal(
            ["Request /orders/3", "Order 3"],
            request.Find(node => node.Level is null).Select(path => path.Node.Label));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void EveryWrappingGivesTheSameTrees(string dialect)
    {
        var plain = Read(dialect);
        var listing = plain.Listing;

        Assert.All(Wrappings.Names, wrapping =>
        {
            var wrapped = LogFile.Read(Wrappings.Wrap(wrapping, logs[dialect]), LogFile.OptionsFor(dialect));

            Assert.Equal(listing, wrapped.Listing);
            Assert.Equal(plain.Warnings, wrapped.Warnings);
        });
    }

    [Theory]
    [InlineData("console-scopes")]
    [InlineData("console-line")]
    [InlineData("serilog-console")]
    [InlineData("serilog-file")]
    [InlineData("nlog")]
    [InlineData("log4net")]
    public void AViewersTimeBeforeEachLineChangesNoEvent(string dialect)
    {
        string[] prefixes = ["2030-01-31 12:00:00.123 | ", "2030-01-31 12:00:00 ", "2030-01-31 12:00:00 shop-1  | "];

        // Behind a time, a message's later line that starts with a level cannot be told from an event.
        // Microsoft's console indents such a line, but on Windows only after a carriage return.
        var laterLine = dialect == "console-scopes" ? "\n      Error" : "\nTrouble";
        var log = logs[dialect].ReplaceLineEndings("\n").Replace("\nError", laterLine);
        var lines = log.TrimEnd('\n').Split('\n');

        Assert.All(prefixes, prefix =>
        {
            var copied = LogFile.Read(string.Concat(lines.Select(line => $"{prefix}{line}\n")));

            Assert.Equal(LogFile.Read(log).Events.Select(Told), copied.Events.Select(Told));
        });

        static string Told(TreeNode node) => $"{node.Level} {Shape.Of(node)}";
    }

    [Theory]
    [MemberData(nameof(All))]
    public void EveryEncodingAndLineEndGivesTheSameTrees(string dialect)
    {
        Encoding[] encodings =
            [new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1];
        var expected = Read(dialect).Listing;
        foreach (var lineEnd in new[] { "\r\n", "\r" })
        {
            var text = logs[dialect].ReplaceLineEndings(lineEnd);
            Assert.All(
                encodings,
                encoding => Assert.Equal(
                    expected,
                    LogFile.Read(
                        [.. encoding.GetPreamble(), .. encoding.GetBytes(text)],
                        LogFile.OptionsFor(dialect) with { Encoding = Encoding.Latin1 }).Listing));
        }
    }

    [Theory]
    [InlineData("clef", "[", ",", "]")]
    [InlineData("classic", "[\n  ", ",\n  ", "\n]\n")]
    [InlineData("ecs", "", "", "")]
    [InlineData("nlog-json", "", ",\n", ",\n")]
    public void JsonEventsMayBeInAnArrayOrRunTogetherWithTheirMembersInAnyOrder(
        string dialect, string start, string separator, string end)
    {
        static string Reversed(string line)
        {
            using var json = System.Text.Json.JsonDocument.Parse(line);
            var members = json.RootElement.EnumerateObject().Where(member => member.Name != "Message").Reverse();
            return $"{{{string.Join(",", members)}}}";
        }

        var events = logs[dialect].Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Reversed);
        var log = LogFile.Read(start + string.Join(separator, events) + end, name: "app.json");

        Assert.Equal(Read(dialect).Listing, log.Listing);
        Assert.Empty(log.Warnings);
    }

    [Fact]
    public void TheLinesOfTwoContainersDoNotMix()
    {
        string[] Lines(string name, string dialect) =>
            [.. logs[dialect].TrimEnd('\n').Split('\n').Select(line => $"{name} | {line}")];
        var mixed = Lines("shop-1 ", "console").Index().Concat(Lines("stock-1", "nlog").Index())
            .OrderBy(line => line.Index).Select(line => line.Item);

        var log = LogFile.Read(string.Join("\n", mixed));

        var expected = Read("console").Roots.Concat(Read("nlog").Roots);
        Assert.Equal(expected.Select(Shape.Of).Order(), log.Roots.Select(Shape.Of).Order());
    }

    [Theory]
    [MemberData(nameof(All))]
    public void MutationsAreReadOrRefusedAndLeaveTheOtherEventsAlone(string dialect)
    {
        const string Nasty = "{}[]\"\\|:=> \n\e\0-+/.,09@\ud800<TZ";
        var random = new Random(18);
        var options = LogFile.OptionsFor(dialect) with { Format = InputFormat.Log, WithProperties = true };
        var whole = Read(dialect).Events.Count;
        var wrappings = Wrappings.Names.ToList();
        for (var round = 0; round < 40; round++)
        {
            var text = new StringBuilder(
                round % 2 == 0 ? logs[dialect] : Wrappings.Wrap(wrappings[round / 2 % wrappings.Count], logs[dialect]));
            const int Changes = 6;
            for (var i = 0; i < Changes; i++)
            {
                // Half are near a line's start, where the parsers do most.
                var position = random.Next(text.Length - 100);
                if (random.Next(2) == 0)
                    position = text.ToString().LastIndexOf('\n', position) + 1 + random.Next(60);
                text.Remove(position, random.Next(4)).Insert(position, Nasty[random.Next(Nasty.Length)]);
            }

            Assert.InRange(
                LogFile.Read(text.ToString(), options).Events.Count, whole - (2 * Changes), whole + (2 * Changes));
        }
    }

    [Theory]
    [InlineData("console-scopes")]
    [InlineData("serilog-file")]
    [InlineData("classic")]
    public async Task FollowingShowsTheLastRequestOfAQuietLogInAnyDialect(string dialect)
    {
        var finished = logs[dialect].IndexOf("Request finished", StringComparison.Ordinal);
        var text = Wrappings.Wrap(
            "compose",
            logs[dialect][..(logs[dialect].IndexOf('\n', finished) + 1)]);

        Assert.Equal("GET 200", (await Command.FollowAsync(text, "Request /orders/0")).Result);
    }

    private LogFile Read(string dialect) => LogFile.Read(logs[dialect], LogFile.OptionsFor(dialect));
}
