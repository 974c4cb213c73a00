namespace DebugTree.Tests;

public class UninitializedSpanTests
{
    [Fact]
    public async Task AStackBufferThatMayBeUninitializedShowsOnlyItsLength() => Assert.Equal("""
        S.Fill(buffer: Span<Char>[4]) = "aaaa"
        S.Fill(buffer: "xy") = "aa"
        """, await Sample.ListingAsync("""
        [module: SkipLocalsInit]
        unsafe { S.Fill(stackalloc char[4]); }
        S.Fill("xy".ToCharArray());
        [Traced] class S
        {
            public static ReadOnlySpan<char> Fill(Span<char> buffer) { buffer.Fill('a'); return buffer; }
        }
        """));

    [Fact]
    public async Task SoDoesOneThatTheFrameworkPassesIn() =>
        Assert.Matches(@"^S\.Read\(buffer: Span<Byte>\[\d+\]\)", await Sample.ListingAsync("""
        new System.IO.BinaryReader(new S()).ReadInt32();
        class S : System.IO.MemoryStream { [Traced] public override int Read(Span<byte> buffer) => buffer.Length; }
        """));
}
