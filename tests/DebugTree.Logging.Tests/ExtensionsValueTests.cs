using DebugTree.Values;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Primitives;

namespace DebugTree.Tests;

public class ExtensionsValueTests
{
    [Fact]
    public void TheStructsOfMicrosoftExtensionsShowTheirContentInATracedCall()
    {
        object[] values =
        [
            new StringValues("a"), new StringValues(["a", "b"]), StringValues.Empty, new StringSegment("abc", 1, 1),
            new EventId(7, "Paid"),
        ];

        Assert.Equal(
            ["\"a\"", "[\"a\", \"b\"]", "[]", "\"b\"", "EventId { Id = 7, Name = \"Paid\" }"],
            values.Select(value => ValueText.Of(value, FormatMode.Traced)));
    }
}
