using CsCheck;
using DebugTree.Values;

namespace DebugTree.Tests;

public class SecretShapeTests
{
    [Theory]
    [InlineData("passphrase jwt apiToken id_token X-Auth-Token GITHUB_TOKEN SigningKey AccountKey PasswordHash", true)]
    [InlineData("DB_PASS smtpPass", true)]
    [InlineData("pass RenderPass firstPass userPassed", false)]
    [InlineData("token nextToken CancellationToken key primaryKey Secretary jwtIssuer code sig", false)]
    public void ANameIsASecretsByItsWords(string names, bool isSecret) =>
        Assert.All(names.Split(' '), name => Assert.Equal(isSecret, Masking.Hides(name)));

    [Theory]
    [InlineData("https://h/a?token=«a1»&page=2&sig=«b%2F»&code=«c»#top")]
    [InlineData("/login?user=ann&pass=«a1»&page=2")]
    [InlineData("DB_USER=sa\nDB_PASS=«hunter2»\nPORT=5")]
    [InlineData("/login?ReturnUrl=«%2Freset%3Fcode%3Dabc»&x=1")]
    [InlineData("user=ann&password=«hun ter»&remember=1")]
    [InlineData("user%5Bpassword%5D=«a1»&b=2")]
    [InlineData("Server=db;User Id=sa;Password=«hun&ter2»;Port=5")]
    [InlineData("Pwd = '«hunter;2»';Port=5")]
    [InlineData("Driver=x;PWD=«{a;}}b}»;Port=5")]
    [InlineData("AccountName=a;AccountKey=«ab+/c==»;Suffix=b")]
    [InlineData("tool --password «a1» --user ann --token=«b2» --api-key \"«c d»\" -v")]
    [InlineData("Jwt:Key=«a1»")]
    [InlineData("code=«abc»&state=1")]
    [InlineData("[X-Api-Key, «a1»] [password, user]")]
    [InlineData("SecretKey: «a1» and passwordHash: «b2», ClientSecretValue: «c3»")]
    [InlineData("Password: «letmeinplease»")]
    [InlineData("  password: «correct horse»\n  port: 5")]
    [InlineData("Token: «9f86d081884c»")]
    [InlineData("""{"user":{"token":"«9f86d081884c»"}}""")]
    [InlineData("JwtOptions { Issuer = me, Key = «abc» } ApiKey { Text = «abc» }")]
    [InlineData("Host: h\r\nAuthorization: «Digest a, b»\r\nCookie: «a=1; b=2»\r\nX-Api-Key: «k»\r\nAccept: */*")]
    [InlineData("""{"user":"ann","password": "«a\"b»","n":1}""")]
    [InlineData("""{"body":"{\"accessToken\":\"«a1»\",\"n\":1}"}""")]
    [InlineData("<login><user>ann</user><s:Password a=\"1\">«a b»</s:Password></login>")]
    [InlineData("""<add key="ApiKey" value="«a1»" /><db password="«b»" port="5" />""")]
    [InlineData("Login { User = ann, Password = «a, b», Port = 5 }")]
    [InlineData("GET postgres://«bob:p/w»@db:5/shop failed")]
    [InlineData("sent Bearer «abc.123» and Basic «YW5uOmh1bnRlcjI=» twice")]
    [InlineData("got «eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln».")]
    [InlineData("-----BEGIN RSA PRIVATE KEY-----\n«MIIE\nabcd»\n-----END RSA PRIVATE KEY-----")]
    public void ASecretIsMaskedAndTheRestOfItsStringShows(string marked)
    {
        var text = marked.Replace("«", "").Replace("»", "");
        Assert.Equal(System.Text.RegularExpressions.Regex.Replace(marked, "«[^»]*»", "***"), LabelOf(text));
    }

    // The keys are put together here, so that no scanner takes this file for a leak.
    [Theory]
    [InlineData("ghp_", 36)]
    [InlineData("sk-", 40)]
    [InlineData("sk_live_", 24)]
    [InlineData("AKIA", 16)]
    [InlineData("xoxb-", 30)]
    public void AProvidersKeyIsKnownByItsPrefix(string prefix, int length) =>
        Assert.Equal("use *** now", LabelOf($"use {prefix}{new string('Q', length)} now"));

    [Theory]
    [InlineData("unexpected token: ')' at 3, key=5, code=404")]
    [InlineData("var token = lexer.Next(); if (password == null) return;")]
    [InlineData("password: wrong")]
    [InlineData("Token: IdentifierToken, token: variable12, token: 0x1f2e3d4c")]
    [InlineData("PasswordResetService: 42 users, CacheOptions { Key = abc }")]
    [InlineData("http://localhost:{port}/users/@me")]
    [InlineData("Password=;Port=5")]
    [InlineData("the bearer of basic news")]
    [InlineData("http://shop.test:81/a@b?x=1 mailto:ann@shop.test")]
    [InlineData("<div class=\"sk-folding-cube-container-outer\">")]
    [InlineData("""{"token":"+","key":"id","password":null}""")]
    [InlineData("   at Shop.Login(String password) in /src/Secret.cs:line 5")]
    [InlineData("   at Shop.<GetPassword>d__1.MoveNext() List<Secret> x")]
    [InlineData("-----BEGIN PUBLIC KEY-----\nMIIE\n-----END PUBLIC KEY-----")]
    public void OrdinaryTextShows(string text) => Assert.Equal(text, LabelOf(text));

    // A name whose letters the quick filter does not know would be masked in members, but never in text.
    [Fact]
    public void EveryNameIsFoundAtAnyPlaceInAText()
    {
        var names = "password passwd pwd passphrase secret credentials authorization cookie connectionString jwt apiToken"
            + " SIGNING_KEY SharedAccessSignature";
        foreach (var name in names.Split(' '))
        {
            for (var indent = 0; indent < 40; indent++)
                Assert.EndsWith($"{name}=***", LabelOf($"{new string(' ', indent)}{name}=1"));
        }
    }

    [Fact]
    public void NoTextMakesMaskingThrow()
    {
        const string Pieces = "password|token|Key|[|, | { |{ Text = |JwtOptions|"
            + "jwt|Connection String|=|:|%3D|%5D|%|\\|\"|'| |\n|<|</|>|{|}|[|]|?|&|;|,|-|--|://|@"
            + "|Bearer |Basic |eyJhbGciOiJIUzI1|.|-----BEGIN PRIVATE KEY-----|-----END|value=|\"value\"|sk-|a1|X-|***|\ud83d";
        var texts = Gen.OneOfConst(Pieces.Split('|')).Array[1, 12].Select(string.Concat);
        texts.Select(Gen.Int[0, 100], Gen.Int[0, 100]).Sample(
            (text, from, to) =>
            {
                var end = text.Length * to / 100;
                TextMasking.MaskPart(text.AsSpan(), end * from / 100, end, default);
                TextMasking.Mask(text);
                SqlMasking.Mask(text, default);
                FollowedSecrets.AttachTo(null);
            },
            seed: "0000000000a1",
            iter: 20_000,
            threads: 1);
    }

    private static string LabelOf(string text)
    {
        var tree = new TreeBuilder();
        tree.AddLeaf($"{text}");
        return tree.Snapshot()[0].Label;
    }
}
