namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public class MaskingSettingsTests
{
    [Fact]
    public void NamesCanBeAddedAndMaskingSwitchedOff()
    {
        var tree = new TreeBuilder();
        var card = new { LoyaltyCardNumber = 1234, Password = "x" };
        Masking.AddName("card_number");
        tree.AddLeaf($"{card}");
        Masking.IsEnabled = false;
        tree.AddLeaf($"{card}");
        Masking.IsEnabled = true;

        Assert.Equal("{ LoyaltyCardNumber = ***, Password = *** }\n{ LoyaltyCardNumber = 1234, Password = x }", tree.PeekString());
        Assert.Throws<ArgumentException>(() => Masking.AddName("--"));
    }
}
