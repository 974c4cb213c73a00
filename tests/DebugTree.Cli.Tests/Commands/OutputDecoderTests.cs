using System.Text;
using DebugTree.Cli;

namespace DebugTree.Tests;

public sealed class OutputDecoderTests
{
    [Theory]
    [InlineData(437, "Prüfung")]
    [InlineData(866, "Мой проект")]
    [InlineData(932, "日本語のテスト")]
    public void EachLineIsUtf8OrInTheCodePage(int codePage, string text)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage);
        var line = text + "\r\n";
        byte[] output = [.. encoding.GetBytes(line), .. Encoding.UTF8.GetBytes(line), .. encoding.GetBytes(line)];

        Assert.Equal(line + line + line, new OutputDecoder(encoding).Decode(output));
    }

    [Fact]
    public void ACharacterMayComeInPieces()
    {
        var decoder = new OutputDecoder(Encoding.Latin1);

        var pieces = Encoding.UTF8.GetBytes("日本😀? ").Select(each => decoder.Decode([each]));

        Assert.Equal("日本😀? ", string.Concat(pieces));
    }

    [Fact]
    public void ALastByteThatCouldStartUtf8IsNotLost()
    {
        var decoder = new OutputDecoder(Encoding.Latin1);

        Assert.Equal("café", decoder.Decode(Encoding.Latin1.GetBytes("café")) + decoder.Flush());
    }
}
