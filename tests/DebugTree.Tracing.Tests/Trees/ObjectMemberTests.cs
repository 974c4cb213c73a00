namespace DebugTree.Tests;

public class ObjectMemberTests
{
    private const string Usings = """
        using System.Diagnostics;
        using Microsoft.Extensions.Compliance.Classification;
        """;

    [Fact]
    public Task TheMostDerivedTypesMembersComeFirstExceptInAShortRecord() => ShownValues.AssertAsync("""
        new Scalar() → Scalar { Value = "v", Style = 0, Anchor = 0, Tag = 0, Start = 0, ... }
        new Point3(1, 2, 3) → Point3 { X = 1, Y = 2, Z = 3 }
        new Paid(1, 2, 3, 4, 5, 6) → Paid { Amount = 5, Tax = 6, Id = 1, At = 2, User = 3, ... }
        """, """
        class Event { public int Start, End; }
        class NodeEvent : Event { public int Anchor { get; } public int Tag; }
        class Scalar : NodeEvent { public string Value { get; } = "v"; public int Style; }
        record Point(int X, int Y);
        record Point3(int X, int Y, int Z) : Point(X, Y);
        record Entry(int Id, int At, int User, int Shop);
        record Paid(int Id, int At, int User, int Shop, int Amount, int Tax) : Entry(Id, At, User, Shop);
        """);

    [Fact]
    public Task ADebuggerDisplayOfFieldsAndAutoPropertiesIsFilledIn() => ShownValues.AssertAsync("""
        new Person { Name = "ann" } → Person { ann ("ann"), 3 years }
        new Person { Name = "a\nb" } → Person { a\nb ("a\nb"), 3 years }
        new Person() → Person { null (null), 3 years }
        new Pupil { Name = "bo" } → Pupil { bo ("bo"), 3 years, Grade = 2 }
        new Flags() → Flags { {0xff} 255 }
        new Line() → Line { at 4 }
        new Large() → Large { M = 0 }
        new Tokens() → Tokens { Count = 0 }
        new[] { new[] { new Line() } } → [[Line]]
        Loop.Make() → Loop { next Loop { ... } }
        """, """
        [DebuggerDisplay("{Name,nq} ({this.Name}), {_age, d} years")]
        class Person { public string Name { get; set; } public int Other; int _age = 3; }
        class Pupil : Person { public int Grade = 2; int _age = 99; }
        [DebuggerDisplay(@"\{{Bits,h}\} {Bits}")] struct Flags() { int Bits { get; } = 255; }
        [DebuggerDisplay("{GetType().Name}: at {Number}")] record Line(int Number = 4, int Column = 0);
        [DebuggerDisplay("M = {M}")] class Large { public int A, B, C, D, E, F, G, H, I, J, K, L, M; }
        [DebuggerDisplay("Count = {_count}")]
        class Tokens : IEnumerable { int _count; public IEnumerator GetEnumerator() => throw null; }
        [DebuggerDisplay("next {_next}")]
        class Loop { Loop _next; public static Loop Make() { var loop = new Loop(); return loop._next = loop; } }
        """, Usings);

    [Fact]
    public Task ADebuggerDisplayThatWouldRunCodeIsNotUsed() => ShownValues.AssertAsync("""
        new Getter() → Getter { Id = 0 }
        new Method() → Method { Id = 0 }
        new Sum() → Sum { Id = 0 }
        new Unclosed() → Unclosed { Id = 0 }
        new Missing() → Missing { Id = 0 }
        new Overridden() → Overridden { Id = 0 }
        """, """
        [DebuggerDisplay("{Id} {Text}")] class Getter { public int Id; string Text => throw null; }
        [DebuggerDisplay("{ToString(),nq}")]
        class Method { public int Id; public override string ToString() => throw null; }
        [DebuggerDisplay("{Id + 1}")] class Sum { public int Id; }
        [DebuggerDisplay("{Id")] class Unclosed { public int Id; }
        [DebuggerDisplay("{Gone} {}")] class Missing { public int Id; }
        [DebuggerDisplay("{Size}")] class Sized { public virtual int Size { get; } = 1; }
        class Overridden : Sized { public int Id; public override int Size => throw null; }
        """, Usings);

    [Fact]
    public Task ADebuggerDisplayMasksSecrets() => ShownValues.AssertAsync("""
        new Login() → Login { ann:*** }
        new Labelled() → Labelled { password is *** }
        new Setting() → Setting { ApiKey=*** }
        new Address() → Address { /reset?code=*** }
        new Marked() → Marked { *** *** }
        new ApiKey() → ApiKey
        """, """
        [DebuggerDisplay("{User,nq}:{_password,nq}")]
        class Login { public string User = "ann"; string _password = "p"; }
        [DebuggerDisplay("password is {Text}")] class Labelled { public string Text = "p"; }
        [DebuggerDisplay("{_name,nq}={_value}")] class Setting { string _name = "ApiKey"; string _value = "p"; }
        [DebuggerDisplay("{Url,nq}")] class Address { public string Url = "/reset?code=p"; }
        [DebuggerDisplay("{Pin} {Pair}")]
        class Marked { [NotTraced] public int Pin; public (string User, string Password) Pair = ("ann", "p"); }
        [DebuggerDisplay("{Text}")] class ApiKey { public string Text = "p"; }
        """, Usings);

    [Fact]
    public Task ATypeWithNoPublicStateShowsItsPrivateFieldsWithoutTheNoise() => ShownValues.AssertAsync("""
        new Lexer("a b") → Lexer { text = "a b", _position = 2 }
        new JsonLexer() → JsonLexer { Depth = 1, text = "{}", _position = 2 }
        new Guarded() → Guarded { _count = 1 }
        new Row() → Row
        new MailService() → MailService
        new Uploader() → Uploader
        new Reports() → Reports
        new Pipe() → Pipe
        new Random(1) → Random
        """, """
        class Lexer(string text) { int _position = 2; public char Current => text[_position]; }
        class JsonLexer() : Lexer("{}") { int Depth { get; } = 1; }
        class Guarded
        {
            readonly object _syncRoot = new();
            readonly Lock _other = new();
            readonly SemaphoreSlim _turn = new(1);
            readonly System.IO.Stream _stream = System.IO.Stream.Null;
            IntPtr _handle = 5;
            public event Action Changed;
            public string Title => field ??= "late";
            int _count = 1;
        }
        [InlineArray(4)] struct Row { int _first; }
        class MailService { string _login = "p"; }
        class Uploader { System.Net.Http.HttpClient _http; string _login = "p"; }
        class Reports { MailService _mail; string _login = "p"; }
        class Pipe : System.IO.MemoryStream { string _login = "p"; }
        """);

    [Fact]
    public Task PrivateFieldsThatMayHoldASecretAreMasked() => ShownValues.AssertAsync("""
        new Names() → Names { _password = ***, m_apiKey = ***, _user = "ann" }
        new Signer() → Signer { _key = ***, _token = ***, _nextToken = 4 }
        new Hasher("p") → Hasher { _bytes = ***, _rounds = 3 }
        new Account() → Account { _text = ***, _age = 3 }
        new Known("ann", "p") → Known { _user = "ann", _secret = *** }
        new Header() → Header { _name = "Authorization", _text = *** }
        new Marked(1) → Marked { _pin = ***, _code = ***, m_ssn = ***, _own = ***, _age = 3 }
        new Renamed() → Renamed { _number = *** }
        new Pair() → Pair { _both = *** }
        """, """
        class PersonalAttribute() : DataClassificationAttribute(new("shop", "personal"));
        class Names { string _password = "p", m_apiKey = "p", _user = "ann"; }
        class Signer { byte[] _key = [1]; string _token = "p"; int _nextToken = 4; }
        class Hasher(string secret) { byte[] _bytes = System.Text.Encoding.UTF8.GetBytes(secret); int _rounds = 3; }
        class Account { string _text = "p"; int _age = 3; public bool CheckPassword(string text) => text == _text; }
        class Known(string user, string secret) { string _user = user, _secret = secret; }
        class Header { string _name = "Authorization", _text = "p"; }
        class Marked([NotTraced] int pin)
        {
            int _pin = pin, _code, m_ssn;
            [NotTraced] int _own;
            int _age = 3;
            [NotTraced] public int Code => _code;
            [Personal] public int Ssn => m_ssn;
        }
        class Renamed { int _number; [NotTraced] public int Pin => _number; }
        class Pair { (string User, string Password) _both = ("ann", "p"); }
        """, Usings);

    [Fact]
    public async Task OnlyASureSecretOfAPrivateFieldIsFollowed() => Assert.Equal("""
        V.Run()
        ├╼ V.Show(v: Entry { _key = ***, _password = *** })
        ├╼ V.Show(v: "order/1234567")
        └╼ V.Show(v: ***)
        """, await Sample.ListingAsync("""
        V.Run();
        class Entry { string _key = "order/1234567", _password = "hunter2-hunter2"; }
        [Traced] class V
        {
            public static void Run() { Show(new Entry()); Show("order/1234567"); Show("hunter2-hunter2"); }
            static void Show(object v) { }
        }
        """));

    [Fact]
    public async Task ALabelHasADebuggerDisplayButOnlyAWatchedValueHasPrivateFields() => Assert.Equal("""
        Lexer and Spot { at 1 } and own
        lexer = Lexer { _position = 2 }
        hidden = (PasswordBox, Header { _name = "Cookie", _text = *** })
        """, (await Sample.TreeAsync("""
        var lexer = new Lexer();
        Tree.Leaf($"{lexer} and {new Spot()} and {new Own()}");
        Tree.Value(lexer);
        var hidden = (new PasswordBox(), new Header());
        Tree.Value(hidden);
        class PasswordBox { string _text = "p"; }
        class Header { string _name = "Cookie", _text = "p"; }
        class Lexer { int _position = 2; }
        [System.Diagnostics.DebuggerDisplay("at {X}")] class Spot { public int X = 1; }
        class Own : Spot { public override string ToString() => "own"; }
        """)).PeekString());
}
