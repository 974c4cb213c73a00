namespace DebugTree.Tests;

public class SecretTests
{
    private const string Use = "[Traced] class V { public static void Use(object v) { } }";

    [Fact]
    public async Task AMemberIsHiddenByItsOwnAttributeOrByItsConstructorParameters() => Assert.Equal("""
        new Login(User: "ann")
        V.Use(v: Login { User = "ann", Pin = *** })
        new Login(User: "bob")
        V.Use(v: Admin { User = "bob", Pin = *** })
        V.Use(v: Safe { Code = *** })
        new Door(Id: 1)
        V.Use(v: Door { Id = 1, Code = ***, Spare = ***, Old = *** })
        """, await Sample.ListingAsync($$"""
        V.Use(new Login("ann", "hunter2"));
        V.Use(new Admin());
        V.Use(new Safe("hunter2"));
        V.Use(new Door(1, "hunter2"));
        [Traced] record Login(string User, [NotTraced] string Pin);
        record Admin() : Login("bob", "hunter2");
        class Safe([NotTraced] string code) { public string Code { get; } = code; }
        [Traced] record Door(int Id, [property: NotTraced] string Code)
        {
            [NotTraced] public string Spare = "hunter2";
            [field: NotTraced] public string Old { get; } = "hunter2";
        }
        {{Use}}
        """));

    [Fact]
    public async Task AHiddenPropertyLeavesOutItsAccessorsAndOneThatIsAskedForShowsNoValue() =>
        Assert.Equal("Door.Code.set()", await Sample.ListingAsync("""
        Door.Code = Door.Code;
        [Traced] class Door
        {
            [NotTraced] public static string Code
            {
                get => new[] { "hunter2" }.First(code => code != "");
                [Traced] set { }
            }
        }
        """));

    [Fact]
    public async Task AHiddenTypeAndOneThatIsNamedLikeASecretShowOnlyTheirNames() => Assert.Equal("""
        V.Use(v: [Card, GoldCard])
        new ApiKey(Text: ***)
        V.Use(v: ApiKey)
        """, await Sample.ListingAsync($$"""
        V.Use(new[] { new Card(), new GoldCard() });
        V.Use(new ApiKey("hunter2"));
        [NotTraced] class Card { public string Number = "4111"; }
        class GoldCard : Card;
        [Traced] record ApiKey(string Text);
        {{Use}}
        """));

    [Fact]
    public async Task ANestedFunctionKeepsTheResultThatTheMethodAroundItHides() => Assert.Equal("""
        S.GetPassword() = ***
        └╼ S.GetPassword.Read() = ***
        S.GetSecretAsync() = ***
        └╼ S.GetSecretAsync.lambda() = ***
        S.Pin()
        └╼ S.Pin.Inner()
        S.Pin(length: 4) = 4
        └╼ S.Pin.Inner() = 4
        S.Run()
        └╼ S.Run.ApiKey() = ***
          └╼ S.Run.lambda() = ***
        """, await Sample.ListingAsync("""
        S.GetPassword();
        await S.GetSecretAsync();
        S.Pin();
        S.Pin(4);
        S.Run();
        [Traced] class S
        {
            public static string GetPassword() { return Read(); string Read() => "hunter2"; }
            public static async Task<string> GetSecretAsync() => await Task.Run(() => "hunter2");
            [return: NotTraced] public static string Pin() { return Inner(); string Inner() => "hunter2"; }
            public static int Pin(int length) { return Inner(); int Inner() => length; }
            public static void Run() { ApiKey(); string ApiKey() => new Lazy<string>(() => "hunter2").Value; }
        }
        """));

    [Fact]
    public async Task AHiddenLocalFunctionLeavesOutThoseInsideItButNotASiblingThatOthersUse() => Assert.Equal("""
        S.Run()
        ├╼ S.Run.Shared()
        └╼ S.Run.Shared()
        """, await Sample.ListingAsync("""
        S.Run();
        [Traced] class S
        {
            public static void Run()
            {
                Outer("hunter2");
                Shared();
                [NotTraced] void Outer(string pin)
                {
                    Inner(pin, 1);
                    Shared();
                    void Inner(string text, int more) { if (more > 0) Inner(text, 0); }
                }
                void Shared() { }
            }
        }
        """));

    [Fact]
    public async Task ATupleWithAnElementThatIsNamedLikeASecretIsMasked() => Assert.Equal("""
        S.Load() = ***
        S.Connect(to: ("db", 1), with: ***)
        S.All() = ***
        V.Use(v: Account { Login = *** })
        """, await Sample.ListingAsync($$"""
        S.Connect(("db", 1), S.Load());
        await S.All();
        V.Use(new Account(("ann", "hunter2")));
        record Account((string User, string Password) Login);
        [Traced] class S
        {
            public static (string User, string Password) Load() => ("ann", "hunter2");
            public static void Connect((string host, int port) to, (string, string password) with) { }
            public static async Task<List<(string User, string Password)>> All() =>
                [("ann", await Task.FromResult("hunter2"))];
        }
        {{Use}}
        """));

    [Fact]
    public async Task WhatGoesWithASecretsKeyIsMasked() => Assert.Equal("""
        S.Put(value: ***, key: "password")
        S.Put(value: "5", key: "port")
        S.Set(key: "password", value: ***)
        S.AddHeader(name: "Authorization", text: ***)
        V.Use(v: Setting { Value = ***, Key = "password", Version = 2 })
        V.Use(v: Setting { Value = "5", Key = "port", Version = 2 })
        V.Use(v: [("Authorization", ***), ("Accept", "*")])
        """, await Sample.ListingAsync($$"""
        S.Put("hunter2", "password");
        S.Put("5", "port");
        S.Set("password", "hunter2");
        S.AddHeader("Authorization", "hunter2");
        V.Use(new Setting("hunter2", "password", 2));
        V.Use(new Setting("5", "port", 2));
        V.Use(new[] { ("Authorization", "hunter2"), ("Accept", "*") });
        record Setting(string Value, string Key, int Version);
        [Traced] class S
        {
            public static void Put(string value, string key) { }
            public static void Set(ReadOnlySpan<char> key, string value) { }
            public static void AddHeader(string name, string text) { }
        }
        {{Use}}
        """));

    [Fact]
    public async Task AnInterfaceOrABaseClassHidesAValueInItsImplementations() => Assert.Equal("""
        Payer.Pay(cents: 1)
        Payer.Pay(cents: 2, tip: 3)
        Payer.Refund()
        Payer.Check()
        """, await Sample.ListingAsync("""
        IPay<int> payer = new Payer();
        payer.Pay(1, "4111");
        payer.Pay(2, 3);
        payer.Refund("4111");
        new Payer().Check("4111");
        interface IPay<T>
        {
            void Pay(T cents, [NotTraced] string card);
            void Pay(T cents, int tip);
            [return: NotTraced] string Refund([NotTraced] string card);
        }
        abstract class Checker { public abstract void Check([NotTraced] string card); }
        [Traced] class Payer : Checker, IPay<int>
        {
            public void Pay(int cents, string card) { }
            public void Pay(int cents, int tip) { }
            string IPay<int>.Refund(string card) => card;
            public override void Check(string card) { }
        }
        """));

    [Fact]
    public async Task ACommandLineAndAnAddressKeepTheirSecrets() => Assert.Equal("""
        V.Use(v: ["--password", ***, "--user", "ann"])
        V.Use(v: ["--password=***", "-pwd:***", "Db:Password=***", "port=5"])
        V.Use(v: /back#...)
        """, await Sample.ListingAsync($$"""
        V.Use(new[] { "--password", "hunter2", "--user", "ann" });
        V.Use(new List<string> { "--password=hunter2", "-pwd:hunter2=", "Db:Password=hunter2", "port=5" });
        V.Use(new Uri("/back#access_token=hunter2", UriKind.Relative));
        {{Use}}
        """));

    [Fact]
    public async Task AConnectionStringAndAnAddressInAStringKeepTheirSecrets() => Assert.Equal("""
        V.Use(v: "Server=db;User Id=sa;Password=***;Port=5")
        V.Use(v: "Pwd = '***';Port=5")
        V.Use(v: "https://***@shop.test:81/a?token=***&page=2")
        V.Use(v: "postgres://***"...)
        V.Use(v: "http://shop.test:81/a@b?x=1")
        """, await Sample.ListingAsync($$"""
        V.Use("Server=db;User Id=sa;Password=hun&ter2;Port=5");
        V.Use("Pwd = 'hunter;2';Port=5");
        V.Use("https://bob:hunter2@shop.test:81/a?token=hunter2&page=2");
        V.Use("postgres://bob:" + new string('x', 90) + "@db");
        V.Use("http://shop.test:81/a@b?x=1");
        {{Use}}
        """));

    [Fact]
    public async Task ASpanIsMaskedAsAStringIsAndOnlyAKeyMasksOthers() => Assert.Equal("""
        S.ReadPassword() = ***
        S.Echo(text: "password", other: 1) = "password"
        V.Use(v: Setting { Key = "password", Value = ***, Text = ***, Version = 2 })
        """, await Sample.ListingAsync($$"""
        S.ReadPassword();
        S.Echo("password", 1);
        V.Use(new Setting("password", 1234, "hunter2", 2));
        record Setting(string Key, int Value, string Text, int Version);
        [Traced] class S
        {
            public static ReadOnlySpan<char> ReadPassword() => "hunter2";
            public static ReadOnlySpan<char> Echo(ReadOnlySpan<char> text, int other) => text;
        }
        {{Use}}
        """));

    [Fact]
    public async Task OddTextsHideWhatIsSecretAndNothingElse() => Assert.Equal("""
        V.Use(v: "=;Password=***")
        V.Use(v: "redis://***@cache")
        V.Use(v: "http://localhost:5000")
        V.Use(v: "Password=;Port=5")
        V.Use(v: ["password: wrong", "password reset"])
        """, await Sample.ListingAsync($$"""
        V.Use("=;Password=hunter2");
        V.Use("redis://:hunter2@cache");
        V.Use("http://localhost:5000");
        V.Use("Password=;Port=5");
        V.Use(new[] { "password: wrong", "password reset" });
        {{Use}}
        """));

    [Fact]
    public async Task ASecretIsFollowedIntoTheCallsBeneathAndAParsersTokensShow() => Assert.Equal("""
        S.Login(user: "ann", password: ***) = ***
        ├╼ S.Hash(input: "ann:***") = 17
        └╼ S.Issue(token: "+", key: "id") = ***
        """, await Sample.ListingAsync("""
        S.Login("ann", "correct-horse");
        [Traced] class S
        {
            public static string Login(string user, string password)
            {
                Hash(user + ":" + password);
                return Issue("+", "id");
            }
            static int Hash(string input) => input.Length;
            static string Issue(string token, string key) => "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln";
        }
        """));
}
