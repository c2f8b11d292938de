const FIELDS =
  "id type sku barcode title published visibility summary description sale_start sale_end taxable tax_class in_stock stock backorder weight sale_price price categories tags brand images parent option#_name option#_value".split(
    " ",
  );

/**
 * WooCommerce exports in the language of whoever is signed in. These are its headers in each, in the order of `FIELDS`
 * and then the low-stock threshold, from the language packs that its community translates. Older wordings follow a `|`.
 * An empty place is the English header, or one that the pack lacks.
 */
export const WOOCOMMERCE_LANGUAGES: Readonly<Record<string, string>> = {
  en: "ID;Type;SKU;GTIN, UPC, EAN, or ISBN;Name;Published;Visibility in catalog|Visibility in catalogue;Short description;Description;Date sale price starts;Date sale price ends;Tax status;Tax class;In stock?;Stock;Backorders allowed?;Weight;Sale price;Regular price;Categories;Tags;Brands;Images;Parent;Attribute # name;Attribute # value(s);Low stock amount",
  ar: "المعرف;النوع;رمز المنتج (SKU);GTIN، أو UPC، أو EAN، أو ISBN;الاسم;تم النشر;إمكانية العرض في الكاتلوج;وصف قصير;الوصف;تاريخ بدء سعر التخفيض;تاريخ نهاية سعر التخفيض;حالة الضريبة;فئة الضريبة;متوفر؟;المخزون;الطلبات المسبقة مسموحة؟;الوزن;سعر التخفيض;السعر الافتراضي;التصنيفات;الوسوم;العلامات التجارية;الصور;الأب;اسم السمة #;قيمة/قيم السمة #;انخفاض كمية المخزون",
  cs: ";Typ;Katalogové číslo;;Jméno;Publikovaný;Viditelnost v katalogu;Krátký popis;Popis;Sleva začíná dne;Sleva končí dne;Stav daně;Daňová třída;Skladem?;Sklad;Povoleno objednávání?;Hmotnost;Cena po slevě;Běžná cena;Kategorie;Štítky;;Obrázky;Nadřazené;Název # vlastnosti;Hodnota(y) # vlastnosti;Práh nízkého skladu",
  da: ";;Varenummer;;Navn;Udgivet;Synlighed i katalog (shoppens frontend);Kort beskrivelse;Beskrivelse;Den dato hvor tilbudsprisen starter;Den dato hvor tilbudsprisen slutter;Momsstatus;Momsklasse;På lager?;Lager;Restordrer tilladt?;Vægt;Tilbudspris;Normalpris;Kategorier;;;Billeder;Forældre;Egenskab # navn;Egenskab # værdi(er);Lavt lagerantal",
  de: ";Typ;Artikelnummer;;;Veröffentlicht;Sichtbarkeit im Katalog;Kurzbeschreibung;Beschreibung;Datum, an dem Angebotspreis beginnt|Anfangsdatum des Verkaufspreises;Datum, an dem Angebotspreis endet|Enddatum des Verkaufspreises;Steuerstatus;Steuerklasse;Vorrätig?;Lager;Lieferrückstande erlaubt?|Rückstände erlaubt?;Gewicht;Angebotspreis;Regulärer Preis;Kategorien;Schlagwörter;;Bilder;Übergeordnetes Produkt;Attribut # Name;Attribut # Wert(e);Geringe Lagermenge",
  el: ";Τύπος;Κωδικός προϊόντος;;Όνομα;Δημοσιευμένο;Ορατότητα στον κατάλογο;Σύντομη περιγραφή;Περιγραφή;Ημερομηνία έναρξης εκπτωτικής τιμής;Ημερομηνία λήξης εκπτωτικής τιμής;Κατάσταση φόρου;Κατηγορία φόρου;Σε απόθεμα;Απόθεμα;Να επιτρέπονται λίστες αναμονής;Βάρος;Τιμή προσφοράς;Κανονική τιμή;Κατηγορίες;Ετικέτες;;Εικόνες;Γονέας;Όνομα ιδιότητας #;Τιμή(ές) ιδιότητας #;Χαμηλή ποσότητα αποθέματος",
  es: ";Tipo;;;Nombre;Publicado;Visibilidad en el catálogo;Descripción corta;Descripción;Día en que empieza el precio rebajado;Día en que termina el precio rebajado;Estado del impuesto;Clase de impuesto;¿Existencias?|¿En inventario?;Inventario;¿Permitir reservas de productos agotados?;Peso;Precio rebajado;Precio normal;Categorías;Etiquetas;;Imágenes;Superior;Nombre del atributo #;Valor(es) del atributo #;Cantidad de bajo inventario",
  fa: "شناسه;نوع;شناسه محصول;;نام;منتشر شده;قابل مشاهده در کاتالوگ;توضیح کوتاه;توضیحات;تاریخ شروع فروش ویژه;تاریخ پایان فروش ویژه;وضعیت مالیات;کلاس مالیاتی;در انبار؟;انبار;پیش‌فروش مجاز است؟;وزن;قیمت فروش ویژه;قیمت عادی;دسته‌ها;برچسب‌ها;;تصاویر;مادر;نام # صفت;مقدار(های) # صفت;کمبود موجودی انبار",
  fi: ";Laji;Tuotetunnus (SKU);;Nimi;Julkaistu;Näkyvyys tuoteluettelossa;Lyhyt kuvaus;Kuvaus;Alennuksen aloituspäivä;Alennuksen päättymispäivä;Veron tila;Veroluokka;Varasto?;Varasto;Salli jälkitoimitukset?;Paino;Alennettu hinta;Normaali hinta;Osastot;Avainsanat;;Kuvat;Ylempi taso;Ominaisuus # nimi;Ominaisuus # arvo(t);Varasto vähissä määrä",
  fr: ";;UGS;;Nom;Publié;Visibilité dans le catalogue;Description courte;;Date de début de promo;Date de fin de promo;État de la TVA;Classe de TVA|Classe TVA;En stock ?;;Autoriser les commandes de produits en rupture ?;Poids;Tarif promo;Tarif régulier;Catégories;Étiquettes;;;;Nom de l'attribut #;Valeur(s) de l'attribut #;Montant de stock faible",
  he: 'מזהה;סוג;מק"ט;;שם;פורסם;נראות בקטלוג;תיאור קצר;תיאור;תאריך התחלה של מחיר המבצע;תאריך סיום של מחיר המבצע;סטטוס מס;סוג מס;במלאי?;מלאי;לאפשר הזמנות מראש?;משקל;מחיר מבצע;מחיר רגיל;קטגוריות;תגיות;;תמונות;אב;שיוך # שמות;שיוך # ערכים;',
  hu: "Azonosító;Típus;Cikkszám;;Név;Közzétéve;Látható a katalógusban;Rövid leírás;Leírás;Akciós ár első napja|Akciós ár kezdődátuma;Akciós ár utolsó napja|Akciós ár végdátuma;Adó státusz;Adózási osztály;Raktáron?;Készlet;Függő rendelés engedélyezése?;Tömeg;Akciós ár;Normál ár;Kategória;Címkék;;Képek;Szülő;Tulajdonság neve #;Tulajdonság (#) értéke(i);Alacsony készlet mennyiség",
  id: ";Tipe;;;Nama;Telah Terbit;Kenampakan pada katalog;Deskripsi singkat;Deskripsi;Tanggal harga diskon dimulai;Tanggal harga diskon berakhir;Status pajak;Kelas pajak;Stok tersedia?;Stok;Perbolehkan inden?;Berat;Harga obral;Harga normal;Kategori;Tag;Brand;Gambar-gambar;Induk;Nama atribut #;Nilai Atribut #;Jumlah stok rendah",
  it: ";Tipo;COD;;Nome;Pubblicato;Visibilità nel catalogo;Breve descrizione;Descrizione;Data di partenza del prezzo in saldo;Data in cui termina l'offerta|Termine data del prezzo di vendita;Stato delle imposte;Aliquota di imposta;;Magazzino;Abilita gli ordini arretrati?;Peso;Prezzo in offerta;Prezzo di listino;Categorie;Tag|Etichette;;Immagine;Genitore;Attributo # nome;Attributo # valuta(e);Quantità in magazzino bassa",
  ja: ";タイプ;;GTIN、UPC、EAN、ISBN;名前;公開済み;カタログでの表示|表示されるカテゴリー;簡単な説明;説明;セール価格の開始日;セール価格の終了日;課税ステータス|税状況;税区分;在庫の有無;在庫;お取り寄せを許可する ?|在庫待ちを許可する ?;重量;セール価格;標準価格;カテゴリー;タグ;ブランド;画像;親;属性 # の名前;属性 # の値;在庫量わずか",
  ko: ";형식;;;이름;발행됨;카탈로그에 표시 여부;간단한 설명;설명;판매 가격 시작 날짜;판매 가격 종료 날짜;세금 상태;세금 클래스;재고가 있나요?;재고;품절 후 주문이 허용됐습니까?;무게;할인 가격;정상 가격;카테고리;태그;;이미지;상위;속성 # 이름;속성 # 값;재고량 부족",
  nb: ";;Produktnr|Varenummer;;Navn;Publisert;Synlighet i katalogen;Kort beskrivelse;Beskrivelse;Startdato for utsalgspris;Sluttdato for utsalgspris;Avgiftsstatus|Skattestatus;Avgiftsklasse|Skatteklasse;På lager?;Lager;Restordre tillatt?|Restbestilling tillatt?;Vekt;Utsalgspris;Ordinær pris;Kategorier;Stikkord;;Bilder;Forelder;Attributt # navn|Attribut # navn;Attributt # verdi(er)|Attribut # verdi(er);Terskel for lite på lager",
  nl: ";;Artikelnummer;;Naam;Gepubliceerd;Zichtbaarheid in catalogus;Korte omschrijving;Beschrijving;Startdatum actieprijs;Einddatum actieprijs;Btw status;Belastingklasse;Op voorraad?;Voorraad;Nabestellingen toestaan?;Gewicht;Actieprijs;Reguliere prijs;Categorieën;;;Afbeeldingen;Hoofd;Naam eigenschap #;Waarde eigenschap #;Lage voorraad",
  pl: ";Typ;;;Nazwa;Opublikowano|Opublikowany;Widoczność w katalogu;Krótki opis;Opis;Data rozpoczęcia promocji;Data zakończenia promocji;Status podatku;Klasa podatkowa;W magazynie?;Stan magazynowy|Magazyn;Pozwalać na zamówienia oczekujące (na dostawę do magazynu)?;Waga;Cena promocyjna;Cena;Kategorie;Tagi;;Obrazki;Element nadrzędny|Rodzic;Nazwa atrybutu #;Wartości atrybutu #;Niski stan magazynowy",
  pt: ";Tipo;REF;GTIN, UPC, EAN, ou ISBN;Nome;Publicado;Visibilidade no catálogo;Descrição curta|Descrição breve;Descrição;Data de preço promocional começa em|Data de início do preço promocional;Data de preço promocional termina em|Data de término do preço promocional;Status do imposto|Situação fiscal|Status da taxa;Classe de imposto|Classe de taxa;Em estoque?|Em stock?;Estoque;São permitidas encomendas?|Permitir encomendas pendentes?;Peso;Preço promocional;Preço|Preço normal;Categorias;Etiquetas;Marcas;Imagens;Ascendente|Pai|Produto ascendente;Nome do atributo #|Atributo # nome;Valores do atributo #|Atributo # valor(es);Quantidade baixa de estoque|Valor de stock baixo|Valor baixo de inventário",
  ro: ";Tip;Cod Păstrare în Stoc;;Nume;Publicat;Vizibilitate în catalog;Descriere scurtă;Descriere;Dată începere promoție;Dată încheiere promoție;Stare taxă;Clasă de impozitare;În stoc?;Stoc;Precomenzile sunt permise?;Greutate;Preț de vânzare;Preț obișnuit;Categorii;Etichete;;Imagini;Părinte;Nume atribut #;Valoare (valori) atribut #;Cantitate mică în stoc",
  ru: ";Тип;Артикул;GTIN, UPC, EAN или ISBN;Имя;Опубликован;Видимость в каталоге;Краткое описание|Короткое описание;Описание;Дата начала действия скидки|Дата начала действия продажной цены;Дата окончания действия скидки|Дата окончания действия продажной цены;Статус налога;Налоговый класс;Наличие|В наличии?;Запасы|Склад;Возможен ли предзаказ?|Задержанный заказ возможен?;Вес;Акционная цена|Цена распродажи|Цена для продажи;Базовая цена|Регулярная цена;Категории|Рубрики;Метки;Бренды;Изображения;Родительский;Название атрибута #|Имя атрибута #;Значения атрибутов #|Значение(-я) аттрибута(-ов) #;Величина малых запасов|Малое количество на складе",
  sk: ";Typ;Katalógové číslo;;Meno;Publikované;Viditeľnosť v katalógu;Krátky popis;Popis;Dátum začiatku zľavy;Dátum konca akciovej ceny;Zdaniteľnosť;Sadzba dane;Na sklade?;Sklad;Povoliť objednávky, ak nie je na sklade?;Hmotnosť;Cena po zľave;Normálna cena;Kategórie;Tagy|Značky;;Obrázky;Nadradené;Meno vlastnosti #;Hodnota(y) vlastnosti #;Nízke skladové zásoby",
  sr: "ИД;Тип;Шифра производа;;Име;Објављено;Видљивост у каталогу;Кратак опис;Опис;Датум почетка продаје;Датум престанка распродаје;Стање пореза;Пореска категорија;На залихама?;Залихе;Да ли је дозвољено наручивање робе које нема на залихама?;Тежина;Цена на снижењу;Редовна цена;Категорије;Ознаке;;Слике;Родитељ;Име # атрибута;Атрибут # вредност(и);Мале залихе",
  sv: ";Typ;Artikelnummer|Artikelnr;;Namn;Publicerad;Synlighet i katalog;Kort beskrivning;Beskrivning;Datum när reapriset börjar;Datum när reapriset upphör;Momsstatus;Momsklass|Momsgrupp;I lager?;Lager|Lagersaldo;Tillåt restnoteringar?|Restorder tillåtet?;Vikt;Reapris;Ordinarie pris;Kategorier;Etiketter|Taggar;;Bilder;Överordnad|Förälder;Attribut # namn;Attribut # värde(n);Lågt lagerantal",
  th: ";ชนิด;รหัสสินค้า;;ชื่อ;เผยแพร่แล้ว;การมองเห็นในแค็ตตาล็อก;คำอธิบายแบบย่อ;รายละเอียดเพิ่มเติม|คำอธิบาย|รายละเอียด;วันเริ่มต้นลดราคา;วันสิ้นสุดการลดราคา;สถานะภาษี;กลุ่มภาษี;มีสินค้าในคลังสินค้า?;คลังสินค้า;อนุญาตให้จองสินค้าหรือไม่;น้ำหนัก;ราคาที่ลด;ราคาปกติ;หมวดหมู่;ป้ายกำกับ;;ไฟล์รูปภาพ;หลัก;ชื่อคุณสมบัติ #;ค่าคุณสมบัติ #;สินค้าคงคลังเหลือน้อย",
  tr: "Kimlik;Tür;Stok kodu (SKU);;İsim;Yayımlanmış;Katalogda görünürlük;Kısa açıklama;Açıklama;İndirimli fiyatın başladığı tarih;İndirimli fiyatın bittiği tarih;Vergi durumu;Vergi sınıfı;Stokta?;Stok;Yok satmaya izin?;Ağırlık;İndirimli satış fiyatı;Normal fiyat;Kategoriler;Etiketler;;Görseller;Ebeveyn;Nitelik # ismi;Nitelik # değer(ler)i;Düşük stok miktarı",
  uk: ";Тип;Артикул;;Назва|Ім'я;Опубліковано;Видимість в каталозі;Короткий опис;Опис;Початок акції;Завершення акції;Статус податку;Клас податку;В наявності?;Запаси|Запас;Дозволити резервування?;Вага;Ціна зі знижкою;Звичайна ціна;Категорії;Позначки|Теґи;;Зображення;Предок|Батьківський;Назва # атрибуту;# значення атрибуту;Низька кількість запасів",
  vi: ";Loại;Mã sản phẩm;;Tên;Đã đăng;Hiển thị trong danh mục;Mô tả ngắn;Mô tả;Ngày bắt đầu giảm giá;Ngày kết thúc giảm giá;Trạng thái thuế;Lớp thuế;Còn hàng?;Kho;Cho phép đặt trước?;Cân nặng;Giá khuyến mãi;Giá bán thường;Danh mục;Từ khóa;;Hình ảnh;Gốc;Tên thuộc tính #;Giá trị thuộc tính #;Số lượng tồn kho ít",
  zh_CN:
    ";类型;;GTIN、UPC、EAN 或 ISBN;名称;已发布;在列表页可见;简短描述;描述;促销开始日期;促销截止日期;税状态;税类;有货？;库存;允许缺货下单？|允许缺货下单?;重量;促销价格;常规售价;分类;标签;品牌;图片;父级;属性 # 名称;属性 # 值;库存不足",
  zh_TW:
    "代碼;類型;貨號;;名稱;已發佈;目錄的可見度;簡短內容說明|簡短描述;描述;折扣價開始日期;折扣價結束日期;稅金狀態;稅率類別;有庫存？;庫存;允許無庫存下單嗎？;重量;折扣價;原價;分類;標籤;;圖片;上層;屬性 # 名稱;屬性 # 值;低庫存量",
};

/** Headers that plugins add, and wordings that are in no language pack above. */
const OTHER_HEADERS: Readonly<Record<string, string>> = {
  gift_card: "Gift card|Meta: _gift_card",
  barcode: "GTIN, UPC, EAN oder ISBN|GTIN, UPC, EAN o ISBN|GTIN, UPC, EAN of ISBN",
  summary: "Korte beschrijving",
  description: "Omschrijving",
  stock: "Bestand|Lagerbestand",
  backorder: "Ön Siparişe İzin Ver?",
  brand: "Marken|Marques|Marchi|Merken",
  images: "Immagini",
  "option#_name": "Nome dell'attributo #|Attribuut # naam",
  "option#_value": "Valore dell'attributo #|Attribuut # waarde(n)",
};

function wordingsAt(place: number): string[] {
  return Object.values(WOOCOMMERCE_LANGUAGES).flatMap((headers) => headers.split(";")[place] || []);
}

export const WOOCOMMERCE_HEADERS: Readonly<Record<string, string>> = Object.fromEntries(
  [...FIELDS, "gift_card"].map((field, place) => [
    field,
    [FIELDS.includes(field) ? wordingsAt(place) : [], OTHER_HEADERS[field] ?? []].flat().join("|"),
  ]),
);

/** The low-stock threshold's headers, which look like the stock's. */
export const LOW_STOCK_HEADERS: string = wordingsAt(FIELDS.length).join("|");
