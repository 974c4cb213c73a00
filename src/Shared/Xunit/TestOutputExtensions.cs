using DebugTree.Adapters;
#if XUNIT_V2
using Xunit.Abstractions;
#else
using Xunit;
#endif

namespace DebugTree;

/// <summary>Connects a test's output and its tree.</summary>
public static class TestOutputExtensions
{
    /// <summary>
    /// Gives the calling flow a tree of its own, with exceptions captured, and writes it to the test's output when the
    /// result is disposed. Call it in a test or in its class's constructor.
    /// </summary>
    /// <param name="output">The test's output.</param>
    /// <param name="mode"><see cref="StreamMode.Live"/> writes each line at once, for a test that hangs.</param>
    /// <returns>The capture.</returns>
    public static IDisposable CaptureTree(this ITestOutputHelper output, StreamMode mode = StreamMode.Completed)
    {
        Require.NotNull(output);
        Require.Defined(mode, nameof(mode));
#if XUNIT_V2
        string? testName = null;
#else
        var testName = TestContext.Current.Test?.TestDisplayName;
#endif
        return TestTree.Start(testName, output.WriteLine, mode, fullExceptions: false);
    }
}
